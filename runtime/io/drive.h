// Where each drive leads, and its current folder. A drive is a capital letter, or 0 for a name that
// has none.
#ifndef BASALT_RUNTIME_IO_DRIVE_H
#define BASALT_RUNTIME_IO_DRIVE_H

#include "runtime/core/context.h"

enum { BASALT_PATH_SIZE = 4096 };

// Each is empty or ends in '/', and is relative to where the run began.
BASALT_RT const char *basalt_drive_root(BasaltRuntime *rt, char drive);
BASALT_RT char *basalt_drive_folder(BasaltRuntime *rt, char drive);

#endif
