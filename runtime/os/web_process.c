// A page runs no commands.
#include "runtime/os/os_process.h"

#include <errno.h>

const char *basalt_os_own_shell(void) {
    return NULL;
}

int basalt_os_start(const BasaltCommand *command, BasaltChild *child) {
    (void)command;
    *child = 0;
    return ENOSYS;
}

int basalt_os_start_piped(const char *command, BasaltChild *child, BasaltHandle *input) {
    *input = BASALT_NO_HANDLE;
    return basalt_os_start(&(BasaltCommand){command, "", *input, *input}, child);
}

bool basalt_os_await(BasaltChild child) {
    (void)child;
    return false;
}
