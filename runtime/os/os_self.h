// This process: its standard streams, its stack, and the ways in which it may be ended.
#ifndef BASALT_RUNTIME_OS_OS_SELF_H
#define BASALT_RUNTIME_OS_OS_SELF_H

#include "runtime/core/base.h"
#include "runtime/core/host.h"

typedef enum BasaltStream {
    BASALT_STANDARD_INPUT,
    BASALT_STANDARD_OUTPUT,
    BASALT_STANDARD_ERROR
} BasaltStream;

// Runs in a signal's handler. It is called for files, and then, for a second at most, for output,
// which may have to wait for its reader.
typedef void BasaltRescue(bool is_for_output);

// For the start of `main`. It makes the streams, and any arguments, UTF-8.
BASALT_RT void basalt_os_prepare(int count, char **arguments);
// For the end of `main`. Returns the status, for it to return.
BASALT_RT int basalt_os_conclude(int status);
BASALT_RT bool basalt_os_is_terminal(BasaltStream stream);
// Writes all of it to standard output. Returns 0 or an errno value.
BASALT_RT int basalt_os_write_output(BasaltText text);
// The next byte of standard input, or a BasaltInputEnd.
BASALT_RT int basalt_os_read_input(void);
// The bytes up to a line feed, which last until the next call. It may give none.
BASALT_RT BasaltText basalt_os_read_line(void);

BASALT_RT size_t basalt_os_stack_size(void);

// Calls `rescue` before any signal, or a library's call of exit, ends the process. NULL undoes it.
// It also makes a write past the limit on a file's size an error.
BASALT_RT void basalt_os_guard(BasaltRescue *rescue);
// Makes Ctrl-C do the same, and exit with this status.
BASALT_RT void basalt_os_exit_on_interrupt(int status);

#endif
