// A process's standard streams as a BasaltIo, and its exit status.
#ifndef BASALT_RUNTIME_IO_CONSOLE_H
#define BASALT_RUNTIME_IO_CONSOLE_H

#include "runtime/core/base.h"

enum { BASALT_EXIT_ERROR = 1, BASALT_EXIT_INTERRUPTED = 130, BASALT_EXIT_CLOSED = 141 };

BASALT_RT BasaltIo basalt_console(void);
// Makes a write past the limit on a file's size an error with a message.
BASALT_RT void basalt_survive_file_limit(void);
BASALT_RT int basalt_exit_status(BasaltStatus status);

#endif
