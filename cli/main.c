#include "cli/interrupt.h"
#include "cli/prompt.h"
#include "cli/tools.h"
#include "runtime/displays/terminal.h"
#include "runtime/io/console.h"
#include "support/ascii.h"

#include <stdlib.h>

static BasaltStatus run_out_of_memory(Reporter *reporter) {
    report_error(reporter, "out of memory");
    return BASALT_ERROR;
}

static BasaltStatus load_and_start(Basalt *basalt, const Options *options) {
    BasaltStatus status = basalt_load_files(basalt, options->files, options->file_count);
    if (status != BASALT_OK)
        return status;
    route_interrupts(basalt);
    // An empty line runs the files' unnumbered lines and nothing else.
    status = options->action == ACTION_RUN ? basalt_run(basalt) : basalt_execute(basalt, "");
    route_interrupts(NULL);
    return status;
}

static bool goes_to_prompt(const Basalt *basalt, const Options *options, BasaltStatus status) {
    if (options->action == ACTION_PROMPT)
        return status != BASALT_QUIT && status != BASALT_CLOSED;
    return status == BASALT_STOPPED &&
           dialect_named(text_of(basalt_dialect(basalt)))->stop_opens_prompt;
}

static BasaltStatus interpret(const Options *options, Reporter *reporter) {
    const BasaltConfig config = {.io = *reporter->io,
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
    BasaltStatus status = options->file_count ? load_and_start(basalt, options) : BASALT_OK;
    if (goes_to_prompt(basalt, options, status))
        status = prompt_run(basalt, options, reporter, status);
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

static BasaltStatus act(const Options *options, Reporter *reporter) {
    switch (options->action) {
    case ACTION_HELP: return write_standard_output(reporter, text_of(options_help()));
    case ACTION_VERSION:
        return write_standard_output(reporter, BASALT_TEXT("basalt " BASALT_VERSION "\n"));
    case ACTION_RUN:
    case ACTION_PROMPT: return interpret(options, reporter);
    default: return run_tool(options, reporter);
    }
}

int main(int argc, char **argv) {
    const BasaltIo io = basalt_console();
    Reporter reporter = {.io = &io};
    Options options;
    if (!options_parse(argc, argv, &reporter, &options)) {
        report(&reporter, BASALT_SEVERITY_PLAIN, NULL, 0, "Try 'basalt --help'.");
        return EXIT_USAGE;
    }
    basalt_survive_file_limit();
    catch_interrupts();
    return basalt_exit_status(act(&options, &reporter));
}
