#include "runtime/os/os_self.h"

#include <errno.h>
#include <io.h>
#include <signal.h>
#include <stdlib.h>

bool basalt_os_is_terminal(BasaltStream stream) {
    return _isatty((int)stream) != 0;
}

int basalt_os_write_output(BasaltText text) {
    while (text.length > 0) {
        const int written =
            _write(1, text.bytes, text.length > 65536 ? 65536U : (unsigned)text.length);
        if (written < 0)
            return errno;
        text = (BasaltText){text.bytes + written, text.length - (size_t)written};
    }
    return 0;
}

int basalt_os_await_input(int problem) {
    return problem;
}

BasaltText basalt_os_read_line(void) {
    return BASALT_TEXT("");
}

// What the linker gives a program unless it is told otherwise.
size_t basalt_os_stack_size(void) {
    return (size_t)1024 * 1024;
}

// A handler can reach its state only through globals.
static BasaltRescue *volatile rescuer;
static volatile sig_atomic_t interrupted_status;

static void rescue_and_die(int number) {
    BasaltRescue *rescue = rescuer;
    if (rescue) {
        rescue(false);
        rescue(true);
    }
    _Exit(number == SIGINT ? interrupted_status : EXIT_FAILURE);
}

void basalt_os_guard(BasaltRescue *rescue) {
    rescuer = rescue;
    signal(SIGTERM, rescue_and_die);
    signal(SIGBREAK, rescue_and_die);
    signal(SIGABRT, rescue_and_die);
}

void basalt_os_exit_on_interrupt(int status) {
    interrupted_status = status;
    signal(SIGINT, rescue_and_die);
}
