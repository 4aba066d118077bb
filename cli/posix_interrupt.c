#include "cli/interrupt.h"

#include "runtime/io/console.h"

#include "interpreter/hosted.h"

#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

// A signal handler can reach its state only through globals.
static Basalt *volatile running;
static volatile sig_atomic_t typing, is_nudging;

static void catch_signal(int number, void (*handler)(int)) {
    // Without SA_RESTART, so that the signal cuts INPUT short.
    struct sigaction action = {.sa_flags = 0};
    action.sa_handler = handler;
    sigaction(number, &action, NULL);
}

// Ctrl-C may come just before INPUT starts to wait, so alarms follow it until the run has left.
static void nudge(int number) {
    (void)number;
    is_nudging = true;
    catch_signal(SIGALRM, nudge);
    alarm(1);
}

static void on_interrupt(int number) {
    if (running) {
        basalt_interrupt(running); // NOLINT(bugprone-signal-handler,cert-sig30-c): one atomic store
        nudge(number);
    } else if (!typing) {
        _exit(BASALT_EXIT_INTERRUPTED);
    }
}

void catch_interrupts(void) {
    struct sigaction old;
    if (sigaction(SIGINT, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        catch_signal(SIGINT, on_interrupt);
}

void route_interrupts(Basalt *basalt) {
    running = basalt;
    if (is_nudging)
        alarm(0);
    is_nudging = false;
}

void set_typing(bool is_typing) {
    typing = is_typing;
}

static Basalt *volatile profiled;

static void tick(int number) {
    (void)number;
    if (profiled)
        basalt_profile_tick(profiled);
}

bool start_profiling(Basalt *basalt) {
    const struct sigaction action = {.sa_handler = tick, .sa_flags = SA_RESTART};
    profiled = basalt;
    if (!basalt)
        return true;
    basalt_start_profile(basalt);
    sigaction(SIGPROF, &action, NULL);
    return setitimer(ITIMER_PROF, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL) == 0;
}
