#include "cli/interrupt.h"
#include "cli/prompt.h"
#include "cli/replies.h"
#include "cli/tools.h"
#include "interpreter/hosted.h"
#include "runtime/displays/camera.h"
#include "runtime/displays/speaker.h"
#include "runtime/displays/terminal.h"
#include "runtime/displays/window.h"
#include "runtime/io/console.h"
#include "runtime/io/pace.h"
#include "runtime/os/os_self.h"
#include "support/ascii.h"

#include <stdlib.h>

static BasaltStatus run_out_of_memory(Reporter *reporter) {
    report_error(reporter, "out of memory");
    return BASALT_ERROR;
}

static BasaltStatus load_and_start(Basalt *basalt, const Options *options) {
    basalt_skip_pass(basalt, options->skipped_pass);
    if (options->program_text || options->arguments)
        basalt_expect_script(basalt);
    BasaltStatus status =
        options->program_text
            ? basalt_load_text(basalt, "-e", options->program_text, strlen(options->program_text))
            : basalt_load_files(basalt, options->files, options->file_count);
    if (status != BASALT_OK)
        return status;
    route_interrupts(basalt);
    // An empty line runs the files' unnumbered lines and nothing else.
    status = options->action == ACTION_RUN ? basalt_run_last(basalt) : basalt_execute(basalt, "");
    route_interrupts(NULL);
    return status;
}

static bool goes_to_prompt(const Basalt *basalt, const Options *options, BasaltStatus status) {
    if (options->action == ACTION_PROMPT)
        return status != BASALT_QUIT && status != BASALT_CLOSED;
    return status == BASALT_STOPPED &&
           dialect_named(text_of(basalt_dialect(basalt)))->stop_opens_prompt;
}

static void apply_options(Basalt *basalt, const Options *options) {
    BasaltSettings *settings = &basalt_runtime_of(basalt)->settings;
    settings->devices = (BasaltDevices){basalt_terminal_display, basalt_window_display,
                                        basalt_speaker, basalt_png_camera};
    memcpy(settings->drives, options->drives, sizeof settings->drives);
    settings->capitalises_replies = options->capitalises_replies;
    settings->arguments = options->arguments ? options->arguments : options->files;
    settings->argument_count =
        options->arguments ? options->argument_count : options->file_count > 0;
    settings->read_line =
        basalt_runtime_of(basalt)->io.input_is_terminal ? NULL : basalt_os_read_line;
    basalt_set_memory_limit(basalt, options->memory_limit);
    const char *speed = options->has_speed ? NULL : getenv("BASALT_SPEED");
    settings->speed = options->speed;
    settings->heeds_speed_variable = speed && !basalt_read_speed(speed, &settings->speed);
    settings->wants_window = options->wants_window;
    basalt_choose_pc(basalt, options->pc.code_page, options->pc.machine);
    basalt_set_step_limit(basalt, options->budget);
    if (options->usual_dialect)
        basalt_set_usual_dialect(basalt, options->usual_dialect->name);
}

static BasaltStatus interpret(const Options *options, Reporter *reporter, int *exit_code) {
    BasaltIo io = *reporter->io;
    if (io.input_is_terminal && io.output_is_terminal)
        replies_edit(&io);
    const BasaltConfig config = {.io = io,
                                 .screen = basalt_terminal_screen(),
                                 .dialect = options->dialect ? options->dialect->name : NULL,
                                 .encoding = options->encoding,
                                 .allow_shell = !options->is_sandboxed,
                                 .allow_files = true,
                                 .allow_program_files = !options->is_sandboxed,
                                 .lenient = options->is_lenient,
                                 .no_optimize = options->no_optimize};
    Basalt *basalt = basalt_create(&config);
    if (!basalt)
        return run_out_of_memory(reporter);
    apply_options(basalt, options);
    if (options->profiles && !start_profiling(basalt))
        report(reporter, BASALT_SEVERITY_WARNING, NULL, 0,
               "this system has no timer for --profile");
    basalt_guard_run(basalt_runtime_of(basalt));
    BasaltStatus status =
        options->file_count || options->program_text ? load_and_start(basalt, options) : BASALT_OK;

    *exit_code = options->action == ACTION_RUN ? basalt_runtime_of(basalt)->outcome.exit_code : 0;
    if (goes_to_prompt(basalt, options, status))
        status = prompt_run(basalt, options, reporter, status);
    basalt_guard_run(NULL);
    start_profiling(NULL);
    replies_close();
    basalt_destroy(basalt);
    return status;
}

static BasaltStatus run_tool(const Options *options, Reporter *reporter) {
    Origin *origins = calloc(options->file_count, sizeof *origins);
    if (!origins)
        return run_out_of_memory(reporter);
    for (size_t i = 0; i < options->file_count; i++)
        origins[i].path = options->files[i];
    const BasaltStatus status = tool_run(options, reporter, origins, options->file_count);
    free(origins);
    return status;
}

static BasaltStatus act(const Options *options, Reporter *reporter, int *exit_code) {
    switch (options->action) {
    case ACTION_HELP: return write_standard_output(reporter, text_of(options_help()));
    case ACTION_VERSION:
        return write_standard_output(reporter, BASALT_TEXT("basalt " BASALT_VERSION "\n"));
    case ACTION_RUN:
    case ACTION_PROMPT: return interpret(options, reporter, exit_code);
    default: return run_tool(options, reporter);
    }
}

static void report_all_but_notes(void *user, const BasaltReport *report) {
    if (report->severity != BASALT_SEVERITY_NOTE)
        basalt_console().report(user, report);
}

int main(int argc, char **argv) {
    basalt_os_prepare(argc, argv);
    BasaltIo io = basalt_console();
    Reporter reporter = {.io = &io};
    Options options;
    if (!options_parse(argc, argv, &reporter, &options)) {
        report(&reporter, BASALT_SEVERITY_PLAIN, NULL, 0, "Try 'basalt --help'.");
        free((void *)options.packed);
        return basalt_os_conclude(EXIT_USAGE);
    }
    basalt_guard_run(NULL);
    catch_interrupts();
    if (options.is_quiet)
        io.report = report_all_but_notes;
    int exit_code = 0;
    const BasaltStatus status = act(&options, &reporter, &exit_code);
    free((void *)options.packed);
    return basalt_os_conclude(status == BASALT_OK ? exit_code : basalt_exit_status(status));
}
