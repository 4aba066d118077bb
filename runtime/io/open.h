// OPEN and CLOSE.
#ifndef BASALT_RUNTIME_IO_OPEN_H
#define BASALT_RUNTIME_IO_OPEN_H

#include "runtime/io/file.h"

BASALT_RT void basalt_open(BasaltRequest *r);
BASALT_RT void basalt_open_briefly(BasaltRequest *r);
BASALT_RT void basalt_close(BasaltRequest *r);
BASALT_RT void basalt_close_files(BasaltRuntime *rt, BasaltAt at);
// For before a write. A file that has only stood in for a long name is copied to that name.
BASALT_RT void basalt_own_file(const BasaltRequest *r, BasaltFile *file);

#endif
