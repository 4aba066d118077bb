// The `main` of a compiled program.
#include "runtime/io/console.h"
#include "runtime/start/program.h"

#include <signal.h>
#include <unistd.h>

// Compiled code never polls, so Ctrl-C ends the process from its handler, which can reach the
// run only through a global.
static BasaltRun *volatile run_to_interrupt;

static void leave_on_interrupt(int number) {
    (void)number;
    basalt_rescue_parts(&run_to_interrupt->rt);
    _exit(BASALT_EXIT_INTERRUPTED);
}

int basalt_main(const BasaltProgram *program) {
    const BasaltIo io = basalt_console();
    BasaltRun *run = basalt_run_create(program, &io, NULL);
    if (!run)
        return BASALT_EXIT_ERROR;
    run_to_interrupt = run;
    if (signal(SIGINT, leave_on_interrupt) == SIG_IGN)
        signal(SIGINT, SIG_IGN);
    basalt_survive_file_limit();
    const BasaltStatus status = basalt_protect(&run->rt, basalt_run_body, run);
    basalt_finish_parts(&run->rt, status);
    signal(SIGINT, SIG_DFL);
    return basalt_exit_status(basalt_run_finish(run, status, NULL));
}
