// Commands for the system's shell. An int is 0 or an errno value.
#ifndef BASALT_RUNTIME_OS_OS_PROCESS_H
#define BASALT_RUNTIME_OS_OS_PROCESS_H

#include "runtime/os/os_files.h"

typedef struct BasaltCommand {
    const char *text;
    const char *folder;         // to start in; empty for the current one
    BasaltHandle input, output; // BASALT_NO_HANDLE for our own
} BasaltCommand;

typedef int64_t BasaltChild;

BASALT_RT int basalt_os_start(const BasaltCommand *command, BasaltChild *child);
// Starts the command with a pipe for its input, and gives the end to write to.
BASALT_RT int basalt_os_start_piped(const char *command, BasaltChild *child, BasaltHandle *input);
// Returns whether it succeeded.
BASALT_RT bool basalt_os_await(BasaltChild child);
// The command that gives a person a shell, or NULL if the system runs no commands.
BASALT_RT const char *basalt_os_own_shell(void);

#endif
