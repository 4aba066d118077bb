// The `main` of a compiled program.
#include "runtime/io/console.h"
#include "runtime/start/program.h"

#include <signal.h>
#include <unistd.h>

// Compiled code never polls, so Ctrl-C ends the process from its handler.
static void leave_on_interrupt(int number) {
    (void)number;
    basalt_rescue_run(true); // NOLINT(bugprone-signal-handler,cert-sig30-c): only calls write
    _exit(BASALT_EXIT_INTERRUPTED);
}

int basalt_main(const BasaltProgram *program) {
    return basalt_main_with(program, 0, NULL);
}

int basalt_main_with(const BasaltProgram *program, int argc, char **argv) {
    const BasaltIo io = basalt_console();
    BasaltRun *run = basalt_run_create(program, &io, NULL);
    if (!run)
        return BASALT_EXIT_ERROR;
    run->rt.settings.arguments = (const char *const *)argv;
    run->rt.settings.argument_count = (size_t)argc;
    run->rt.settings.read_line = basalt_console_line;
    basalt_guard_run(&run->rt);
    if (signal(SIGINT, leave_on_interrupt) == SIG_IGN)
        signal(SIGINT, SIG_IGN);
    basalt_survive_file_limit();
    BasaltStatus status = basalt_protect(&run->rt, basalt_run_body, run);
    const bool is_taken_over = status == BASALT_QUIT && program->successor.take_over;
    if (is_taken_over)
        status = program->successor.take_over(run);
    basalt_finish_parts(&run->rt, status);
    signal(SIGINT, SIG_DFL);
    basalt_guard_run(NULL);
    const int exit_code = run->rt.outcome.exit_code;
    basalt_run_finish(run, is_taken_over ? BASALT_QUIT : status, NULL);
    return status == BASALT_OK ? exit_code : basalt_exit_status(status);
}
