#include "runtime/os/os_process.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration): only some systems declare it

const char *basalt_os_own_shell(void) {
    return "exec \"${SHELL:-sh}\"";
}

// A first shell changes folder. It gets both as arguments, so that neither is read as code.
int basalt_os_start(const BasaltCommand *command, BasaltChild *child) {
    const char *const plain[] = {"sh", "-c", command->text, NULL},
                      *const moved[] = {"sh",
                                        "-c",
                                        "CDPATH= cd -P -- \"$1\" && exec /bin/sh -c \"$2\" sh",
                                        "sh",
                                        command->folder,
                                        command->text,
                                        NULL};
    posix_spawn_file_actions_t actions;
    int problem = posix_spawn_file_actions_init(&actions);
    if (problem)
        return problem;
    if (command->input != BASALT_NO_HANDLE)
        posix_spawn_file_actions_adddup2(&actions, command->input, STDIN_FILENO);
    if (command->output != BASALT_NO_HANDLE)
        posix_spawn_file_actions_adddup2(&actions, command->output, STDOUT_FILENO);
    pid_t process = 0;
    problem = posix_spawn(&process, "/bin/sh", &actions, NULL,
                          (char *const *)(*command->folder ? moved : plain), environ);
    posix_spawn_file_actions_destroy(&actions);
    *child = process;
    return problem;
}

int basalt_os_start_piped(const char *command, BasaltChild *child, BasaltHandle *input) {
    int ends[2];
    if (pipe(ends) != 0)
        return errno;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    const int problem =
        basalt_os_start(&(BasaltCommand){command, "", ends[0], BASALT_NO_HANDLE}, child);
    close(ends[0]);
    if (problem)
        close(ends[1]);
    *input = problem ? BASALT_NO_HANDLE : ends[1];
    return problem;
}

bool basalt_os_await(BasaltChild child) {
    int status = 0;
    while (waitpid((pid_t)child, &status, 0) < 0 && errno == EINTR) {
    }
    return status == 0;
}
