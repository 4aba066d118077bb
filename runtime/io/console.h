// A process's standard streams as a BasaltIo, and its exit status.
#ifndef BASALT_RUNTIME_IO_CONSOLE_H
#define BASALT_RUNTIME_IO_CONSOLE_H

#include "runtime/core/context.h"

enum { BASALT_EXIT_ERROR = 1, BASALT_EXIT_INTERRUPTED = 130, BASALT_EXIT_CLOSED = 141 };

BASALT_RT BasaltIo basalt_console(void);
BASALT_RT int basalt_exit_status(BasaltStatus status);

// Until this is called with NULL, whatever ends the process first saves what the run has buffered.
BASALT_RT void basalt_guard_run(BasaltRuntime *rt);

#endif
