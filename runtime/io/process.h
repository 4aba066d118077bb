// The date, the environment, the arguments and the exit status.
#ifndef BASALT_RUNTIME_IO_PROCESS_H
#define BASALT_RUNTIME_IO_PROCESS_H

#include "runtime/values/request.h"

// Seconds since midnight, on the program's own clock, which it may set.
BASALT_RT double basalt_time_of_day(BasaltRuntime *rt);
BASALT_RT void basalt_seconds(BasaltRequest *r);
BASALT_RT void basalt_date_text(BasaltRequest *r);
BASALT_RT void basalt_time_text(BasaltRequest *r);
BASALT_RT void basalt_set_date(BasaltRequest *r);
BASALT_RT void basalt_set_time(BasaltRequest *r);
BASALT_RT void basalt_environment(BasaltRequest *r);
BASALT_RT void basalt_set_environment(BasaltRequest *r);
BASALT_RT void basalt_command_line(BasaltRequest *r);
BASALT_RT void basalt_end_with(BasaltRuntime *rt, BasaltAt at, int64_t code);

#endif
