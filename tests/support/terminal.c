#include "tests/support/terminal.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

// Only a test that is failing waits this long.
enum { POLL_MILLISECONDS = 20, MOST_POLLS = 3000 };

static void become_command(int slave, const char *command) {
    static const int signals[] = {SIGINT, SIGTERM, SIGTSTP, SIGTTIN, SIGTTOU};
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        signal(signals[i], SIG_DFL);
    setsid();
    ioctl(slave, TIOCSCTTY, 0);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        dup2(slave, stream);
    setenv("TERM", "xterm", 1);
    execlp("sh", "sh", "-c", FORMAT("exec %s", command), (char *)NULL);
    _exit(127);
}

Terminal terminal_start(const char *command) {
    Terminal terminal = {.master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)};
    cr_assert(terminal.master >= 0 && grantpt(terminal.master) == 0 &&
              unlockpt(terminal.master) == 0);
    terminal.slave = open(ptsname(terminal.master), O_RDWR | O_NOCTTY);
    ioctl(terminal.master, TIOCSWINSZ, &(struct winsize){.ws_row = 24, .ws_col = 80});
    cr_assert(tcgetattr(terminal.slave, &terminal.before) == 0);
    terminal.child = fork();
    if (terminal.child == 0)
        become_command(terminal.slave, command);
    buffer_add(test_arena(), &terminal.shown, "", 0);
    return terminal;
}

void terminal_type(const Terminal *terminal, const char *keys) {
    cr_assert(write(terminal->master, keys, strlen(keys)) == (ssize_t)strlen(keys));
}

static bool read_more(Terminal *terminal) {
    char bytes[4096];
    struct pollfd waiting = {.fd = terminal->master, .events = POLLIN};
    const ssize_t count =
        poll(&waiting, 1, POLL_MILLISECONDS) > 0 ? read(terminal->master, bytes, sizeof bytes) : 0;
    if (count > 0)
        buffer_add(test_arena(), &terminal->shown, bytes, (size_t)count);
    return count > 0;
}

static void keep_waiting(Terminal *terminal, int *polls, const char *what) {
    if (read_more(terminal) || ++*polls < MOST_POLLS)
        return;
    kill(terminal->child, SIGKILL);
    cr_assert_fail("waited in vain for \"%s\" after: %s", what, terminal->shown.items);
}

void terminal_await(Terminal *terminal, const char *text) {
    const char *found = NULL;
    for (int polls = 0; !(found = strstr(terminal->shown.items + terminal->seen, text));)
        keep_waiting(terminal, &polls, text);
    terminal->seen = (uint32_t)(found - terminal->shown.items) + (uint32_t)strlen(text);
}

void terminal_enter(Terminal *terminal, const char *keys) {
    for (int polls = 0; terminal_is_restored(terminal);)
        keep_waiting(terminal, &polls, "raw mode");
    terminal_type(terminal, keys);
}

bool terminal_is_restored(const Terminal *terminal) {
    struct termios now;
    cr_assert(tcgetattr(terminal->master, &now) == 0);
    return now.c_lflag == terminal->before.c_lflag && now.c_oflag == terminal->before.c_oflag;
}

int terminal_finish(Terminal *terminal) {
    int status = 0;
    for (int polls = 0; waitpid(terminal->child, &status, WNOHANG) == 0;)
        keep_waiting(terminal, &polls, "the end");
    while (read_more(terminal)) {
    }
    return shell_status(status);
}

void terminal_at_prompt(Terminal *terminal, const char *keys) {
    terminal_await(terminal, "> ");
    terminal_enter(terminal, keys);
}
