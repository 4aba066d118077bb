// Time. Each os_ header has a file for each system, and no other file asks which system this is.
#ifndef BASALT_RUNTIME_OS_OS_CLOCK_H
#define BASALT_RUNTIME_OS_OS_CLOCK_H

#include "runtime/core/base.h"

#include <time.h>

// Seconds from some fixed moment. It never goes back.
BASALT_RT double basalt_os_uptime(void);
// Seconds since 1970.
BASALT_RT double basalt_os_date(void);
BASALT_RT struct tm basalt_os_local_time(time_t moment);
// For less than a second. A signal may cut it short.
BASALT_RT void basalt_os_sleep(double seconds);

#endif
