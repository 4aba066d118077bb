
#include "runtime/start/executable.h"
#include "runtime/io/console.h"
#include "runtime/os/os_self.h"

int basalt_main(const BasaltProgram *program) {
    return basalt_main_with(program, 0, NULL);
}

int basalt_main_with(const BasaltProgram *program, int argc, char **argv) {
    basalt_os_prepare(argc, argv);
    const BasaltIo io = basalt_console();
    BasaltRun *run = basalt_run_create(program, &io, NULL);
    if (!run)
        return basalt_os_conclude(BASALT_EXIT_ERROR);
    run->rt.settings.arguments = (const char *const *)argv;
    run->rt.settings.argument_count = (size_t)argc;
    run->rt.settings.read_line = basalt_os_read_line;
    basalt_guard_run(&run->rt);
    basalt_os_exit_on_interrupt(BASALT_EXIT_INTERRUPTED); // compiled code never polls
    BasaltStatus status = basalt_protect(&run->rt, basalt_run_body, run);
    const bool is_taken_over = status == BASALT_QUIT && program->successor.take_over;
    if (is_taken_over)
        status = program->successor.take_over(run);
    basalt_finish_parts(&run->rt, status);
    basalt_guard_run(NULL);
    const int exit_code = run->rt.outcome.exit_code;
    basalt_run_finish(run, is_taken_over ? BASALT_QUIT : status, NULL);
    return basalt_os_conclude(status == BASALT_OK ? exit_code : basalt_exit_status(status));
}
