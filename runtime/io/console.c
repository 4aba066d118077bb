#include "runtime/io/console.h"

#include "runtime/core/report.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static int console_write(void *user, const char *bytes, size_t count) {
    (void)user;
    while (count > 0) {
        const ssize_t written =
            write(STDOUT_FILENO, bytes, count > 65536 ? 65536U : (unsigned)count);
        if (written < 0 && errno != EINTR)
            return errno;
        if (written > 0) {
            bytes += written;
            count -= (size_t)written;
        }
    }
    return 0;
}

static int console_read(void *user) {
    (void)user;
    const int byte = getchar();
    if (byte != EOF)
        return byte;
    const bool was_interrupted = ferror(stdin) && errno == EINTR;
    clearerr(stdin); // a terminal has more to give after Ctrl-C or Ctrl-D
    return was_interrupted ? BASALT_INPUT_INTERRUPTED : BASALT_INPUT_END;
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

int basalt_exit_status(BasaltStatus status) {
    switch (status) {
    case BASALT_ERROR: return BASALT_EXIT_ERROR;
    case BASALT_INTERRUPTED: return BASALT_EXIT_INTERRUPTED;
    case BASALT_CLOSED: return BASALT_EXIT_CLOSED;
    default: return 0;
    }
}
