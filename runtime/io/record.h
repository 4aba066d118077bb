// Random files, and where a file has got to.
#ifndef BASALT_RUNTIME_IO_RECORD_H
#define BASALT_RUNTIME_IO_RECORD_H

#include "runtime/values/request.h"

BASALT_RT void basalt_field(BasaltRequest *r);
BASALT_RT void basalt_get_record(BasaltRequest *r);
BASALT_RT void basalt_put_record(BasaltRequest *r);
// GET and PUT of a variable. They take the file, the variable's size or -1 for a string of any
// length, its bytes, and perhaps a place.
BASALT_RT void basalt_get_bytes(BasaltRequest *r);
BASALT_RT void basalt_put_bytes(BasaltRequest *r);
BASALT_RT void basalt_seek(BasaltRequest *r);
BASALT_RT void basalt_next_place(BasaltRequest *r);
BASALT_RT void basalt_free_file(BasaltRequest *r);
BASALT_RT void basalt_file_attribute(BasaltRequest *r);
BASALT_RT void basalt_file_ends(BasaltRequest *r);
BASALT_RT void basalt_file_place(BasaltRequest *r);
BASALT_RT void basalt_file_length(BasaltRequest *r);
BASALT_RT void basalt_control_device(BasaltRequest *r);

#endif
