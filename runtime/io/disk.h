// Statements about files as wholes, and about folders.
#ifndef BASALT_RUNTIME_IO_DISK_H
#define BASALT_RUNTIME_IO_DISK_H

#include "runtime/values/request.h"

BASALT_RT void basalt_kill(BasaltRequest *r);
BASALT_RT void basalt_rename(BasaltRequest *r);
BASALT_RT void basalt_list_files(BasaltRequest *r);
BASALT_RT void basalt_make_folder(BasaltRequest *r);
BASALT_RT void basalt_remove_folder(BasaltRequest *r);

#endif
