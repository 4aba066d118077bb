// Random files, and where a file has got to.
#ifndef BASALT_RUNTIME_IO_RECORD_H
#define BASALT_RUNTIME_IO_RECORD_H

#include "runtime/values/request.h"

BASALT_RT void basalt_field(BasaltRequest *r);
BASALT_RT void basalt_get_record(BasaltRequest *r);
BASALT_RT void basalt_put_record(BasaltRequest *r);
BASALT_RT void basalt_file_ends(BasaltRequest *r);
BASALT_RT void basalt_file_place(BasaltRequest *r);
BASALT_RT void basalt_file_length(BasaltRequest *r);
BASALT_RT void basalt_control_device(BasaltRequest *r);

#endif
