// INPUT #, LINE INPUT and INPUT$.
#ifndef BASALT_RUNTIME_IO_READING_H
#define BASALT_RUNTIME_IO_READING_H

#include "runtime/values/request.h"

// Once for the file, and then once for each variable.
BASALT_RT void basalt_input_item(BasaltRequest *r);
BASALT_RT void basalt_input_file_line(BasaltRequest *r);
BASALT_RT void basalt_input_bytes(BasaltRequest *r);
// From standard input, with every byte as it is.
BASALT_RT void basalt_input_line(BasaltRequest *r);

#endif
