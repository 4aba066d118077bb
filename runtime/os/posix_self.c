#include "runtime/os/os_self.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

void basalt_os_prepare(int count, char **arguments) {
    (void)count, (void)arguments;
}

int basalt_os_conclude(int status) {
    return status;
}

bool basalt_os_is_terminal(BasaltStream stream) {
    return isatty((int)stream) != 0;
}

// Another process may have made a shared stream non-blocking.
static int await_stream(int descriptor, int problem) {
    struct pollfd wanted = {descriptor, descriptor == STDIN_FILENO ? POLLIN : POLLOUT, 0};
    return problem != EAGAIN ? problem : poll(&wanted, 1, -1) < 0 ? errno : 0;
}

// Only Ctrl-C has a handler that cuts a call short, so EINTR is passed on.
int basalt_os_write_output(BasaltText text) {
    while (text.length > 0) {
        const ssize_t written = write(STDOUT_FILENO, text.bytes, text.length);
        const int problem = written < 0 ? await_stream(STDOUT_FILENO, errno) : 0;
        if (problem)
            return problem;
        if (written > 0)
            text = (BasaltText){text.bytes + written, text.length - (size_t)written};
    }
    return 0;
}

int basalt_os_read_input(void) {
    for (;;) {
        const int byte = getchar();
        if (byte != EOF)
            return byte;
        const int problem = ferror(stdin) ? await_stream(STDIN_FILENO, errno) : EIO;
        clearerr(stdin); // a terminal has more to give after Ctrl-C or Ctrl-D
        if (problem)
            return problem == EINTR ? BASALT_INPUT_INTERRUPTED : BASALT_INPUT_END;
    }
}

BasaltText basalt_os_read_line(void) {
    static char *line;
    static size_t size;
    const ssize_t length = getline(&line, &size, stdin);
    return (BasaltText){line, length < 0 ? 0 : (size_t)length};
}

size_t basalt_os_stack_size(void) {
    struct rlimit limit;
    return getrlimit(RLIMIT_STACK, &limit) != 0 ? 0
           : limit.rlim_cur > SIZE_MAX          ? SIZE_MAX
                                                : (size_t)limit.rlim_cur;
}

// A handler can reach its state only through globals.
static BasaltRescue *volatile rescuer;
static volatile sig_atomic_t fatal_signal, interrupted_status;

static void set_signal_handler(int number, void (*handler)(int), struct sigaction *old) {
    struct sigaction action = {.sa_flags = SA_NODEFER | SA_RESTART};
    action.sa_handler = handler;
    sigaction(number, &action, old);
}

static void die_of_signal(int unused) {
    (void)unused;
    if (fatal_signal == SIGINT)
        _exit(interrupted_status);
    set_signal_handler(fatal_signal, SIG_DFL, NULL);
    raise(fatal_signal);
}

static void rescue_and_die(int number) {
    BasaltRescue *rescue = rescuer;
    if (fatal_signal)
        return;
    fatal_signal = number;
    if (rescue) {
        rescue(false);
        set_signal_handler(SIGALRM, die_of_signal, NULL);
        alarm(1);
        rescue(true);
    }
    die_of_signal(number);
}

// A handler, because an ignored signal would stay ignored in the commands that we start.
static void survive_signal(int number) {
    (void)number;
}

// One that is ignored, or has a handler of someone else's, stays so.
static void take_signal(int number, void (*handler)(int)) {
    struct sigaction old = {.sa_flags = 0};
    set_signal_handler(number, handler, &old);
    if (old.sa_handler != SIG_DFL)
        sigaction(number, &old, NULL);
}

// Xlib calls exit on the window's thread when its server goes. The signal reaches the program's own
// thread, which is then not in the middle of a write, and gives the terminal back too.
static void rescue_at_exit(void) {
    if (!rescuer)
        return;
    kill(getpid(), SIGTERM);
    sleep(2);
    rescuer(false);
}

void basalt_os_guard(BasaltRescue *rescue) {
    static const int fatal[] = {
        SIGHUP,
        SIGQUIT,
        SIGILL,
        SIGTRAP,
        SIGABRT,
        SIGBUS,
        SIGFPE,
        SIGUSR1,
        SIGSEGV,
        SIGUSR2,
        SIGPIPE,
        SIGALRM,
        SIGTERM,
        SIGXCPU,
        SIGVTALRM,
        SIGPROF,
        SIGPOLL,
        SIGSYS,
#if defined(__linux__)
        SIGPWR,
        SIGSTKFLT
#endif
    };
    static bool is_installed;
    rescuer = rescue;
    if (is_installed)
        return;
    is_installed = true;
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        take_signal(fatal[i], rescue_and_die);
    for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
        take_signal(number, rescue_and_die);
    take_signal(SIGXFSZ, survive_signal);
    atexit(rescue_at_exit);
}

void basalt_os_exit_on_interrupt(int status) {
    interrupted_status = status;
    take_signal(SIGINT, rescue_and_die);
}
