// Runs a command on a pseudo-terminal of 80 by 24.
#ifndef BASALT_TESTS_SUPPORT_TERMINAL_H
#define BASALT_TESTS_SUPPORT_TERMINAL_H

#include "tests/support/command.h"

#include <sys/types.h>
#include <termios.h>

typedef struct Terminal {
    int master, slave;
    pid_t child;
    struct termios before;
    Buffer shown;  // all that the command has written
    uint32_t seen; // how much of it has been waited for
} Terminal;

Terminal terminal_start(const char *command);
void terminal_type(const Terminal *terminal, const char *keys);
// Waits for the text to be shown, after whatever was last waited for.
void terminal_await(Terminal *terminal, const char *text);
// Waits until a line editor or curses has the terminal, and then types.
void terminal_enter(Terminal *terminal, const char *keys);
// Whether echo and line editing are as they were at the start.
bool terminal_is_restored(const Terminal *terminal);
// Waits for the command to end, and returns its status as a shell would.
int terminal_finish(Terminal *terminal);

// Waits for the prompt, and then types.
void terminal_at_prompt(Terminal *terminal, const char *keys);

#endif
