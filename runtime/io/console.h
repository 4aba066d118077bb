// A process's standard streams as a BasaltIo, and its exit status.
#ifndef BASALT_RUNTIME_IO_CONSOLE_H
#define BASALT_RUNTIME_IO_CONSOLE_H

#include "runtime/core/context.h"

enum { BASALT_EXIT_ERROR = 1, BASALT_EXIT_INTERRUPTED = 130, BASALT_EXIT_CLOSED = 141 };

BASALT_RT BasaltIo basalt_console(void);
// Makes a write past the limit on a file's size an error with a message.
BASALT_RT void basalt_survive_file_limit(void);
BASALT_RT int basalt_exit_status(BasaltStatus status);

// For BasaltSettings.read_line.
BASALT_RT BasaltText basalt_console_line(void);

// Until this is called with NULL, a signal that ends the process first saves what the run's files
// hold.
BASALT_RT void basalt_guard_run(BasaltRuntime *rt);
// From a handler. Output may have to wait for its reader, so only Ctrl-C asks for it.
BASALT_RT void basalt_rescue_run(bool with_output);

#endif
