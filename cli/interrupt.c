#include "cli/interrupt.h"

#include "runtime/console.h"

#include <signal.h>
#include <unistd.h>

// A signal handler can reach its state only through globals.
static Basalt *volatile running;
static volatile sig_atomic_t typing;

static void on_interrupt(int number) {
    (void)number;
    if (running)
        basalt_interrupt(running); // NOLINT(bugprone-signal-handler,cert-sig30-c): one atomic store
    else if (!typing)
        _exit(BASALT_EXIT_INTERRUPTED);
}

// Without SA_RESTART, so that Ctrl-C also cuts INPUT short.
void catch_interrupts(void) {
    struct sigaction action = {.sa_flags = 0}, old;
    action.sa_handler = on_interrupt;
    if (sigaction(SIGINT, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        sigaction(SIGINT, &action, NULL);
}

void route_interrupts(Basalt *basalt) {
    running = basalt;
}

void set_typing(bool is_typing) {
    typing = is_typing;
}
