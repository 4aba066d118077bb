#include "runtime/io/console.h"

#include "runtime/core/report.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#if !defined(_WIN32)
#include <poll.h>
#endif

// Another process may have made a shared stream non-blocking. Returns 0 once it is ready.
static int await_stream(int descriptor, int problem) {
#if !defined(_WIN32)
    struct pollfd wanted = {descriptor, descriptor == STDIN_FILENO ? POLLIN : POLLOUT, 0};
    if (problem == EAGAIN)
        return poll(&wanted, 1, -1) < 0 ? errno : 0;
#endif
    (void)descriptor;
    return problem;
}

// Only Ctrl-C has a handler that cuts a call short, so EINTR is passed on.
static int console_write(void *user, const char *bytes, size_t count) {
    (void)user;
    while (count > 0) {
        const ssize_t written =
            write(STDOUT_FILENO, bytes, count > 65536 ? 65536U : (unsigned)count);
        const int problem = written < 0 ? await_stream(STDOUT_FILENO, errno) : 0;
        if (problem)
            return problem;
        if (written > 0) {
            bytes += written;
            count -= (size_t)written;
        }
    }
    return 0;
}

static int console_read(void *user) {
    (void)user;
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

static void console_report(void *user, const BasaltReport *report) {
    (void)user;
    const char *no_color = getenv("NO_COLOR");
    basalt_write_report(stderr, report, isatty(STDERR_FILENO) && !(no_color && *no_color));
}

BasaltIo basalt_console(void) {
    return (BasaltIo){.write = console_write,
                      .read = console_read,
                      .report = console_report,
                      .input_is_terminal = isatty(STDIN_FILENO) != 0,
                      .output_is_terminal = isatty(STDOUT_FILENO) != 0};
}

static void survive_signal(int number) {
    signal(number, survive_signal);
}

// A handler, because an ignored signal would stay ignored in the commands that we start.
void basalt_survive_file_limit(void) {
#if defined(SIGXFSZ)
    if (signal(SIGXFSZ, survive_signal) == SIG_IGN)
        signal(SIGXFSZ, SIG_IGN);
#else
    (void)survive_signal;
#endif
}

int basalt_exit_status(BasaltStatus status) {
    switch (status) {
    case BASALT_ERROR: return BASALT_EXIT_ERROR;
    case BASALT_INTERRUPTED: return BASALT_EXIT_INTERRUPTED;
    case BASALT_CLOSED: return BASALT_EXIT_CLOSED;
    default: return 0;
    }
}

BasaltText basalt_console_line(void) {
#if defined(_WIN32)
    return BASALT_TEXT("");
#else
    static char *line;
    static size_t size;
    const ssize_t length = getline(&line, &size, stdin);
    return (BasaltText){line, length < 0 ? 0 : (size_t)length};
#endif
}

// A handler can reach the run only through a global.
static BasaltRuntime *volatile guarded_run;

void basalt_rescue_run(bool with_output) {
    BasaltRuntime *rt = guarded_run;
    if (rt && !with_output)
        rt->parts[BASALT_OWNER_OUTPUT].state = NULL;
    if (rt)
        basalt_rescue_parts(rt); // NOLINT(bugprone-signal-handler,cert-sig30-c): only calls write
}

static void rescue_and_die(int number) {
    basalt_rescue_run(false);
    signal(number, SIG_DFL);
    raise(number);
}

void basalt_guard_run(BasaltRuntime *rt) {
#if defined(_WIN32)
    static const int deadly[] = {SIGTERM};
#else
    static const int deadly[] = {SIGTERM, SIGHUP, SIGPIPE};
#endif
    guarded_run = rt;
    for (size_t i = 0; rt && i < sizeof deadly / sizeof *deadly; i++)
        if (signal(deadly[i], rescue_and_die) == SIG_IGN)
            signal(deadly[i], SIG_IGN);
}
