// A signal handler can reach its state only through globals.
#include "cli/interrupt.h"
#include "runtime/io/console.h"

#include <signal.h>
#include <stdlib.h>

static Basalt *volatile running;
static volatile sig_atomic_t typing;

static void on_interrupt(int number) {
    signal(number, on_interrupt);
    if (running)
        basalt_interrupt(running); // NOLINT(bugprone-signal-handler,cert-sig30-c): one atomic store
    else if (!typing)
        _Exit(BASALT_EXIT_INTERRUPTED);
}

void catch_interrupts(void) {
    signal(SIGINT, on_interrupt);
}

void route_interrupts(Basalt *basalt) {
    running = basalt;
}

void set_typing(bool is_typing) {
    typing = is_typing;
}

bool start_profiling(Basalt *basalt) {
    return !basalt;
}
