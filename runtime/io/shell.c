#include "runtime/io/shell.h"

#include "runtime/io/cell_text.h"
#include "runtime/io/drive.h"
#include "runtime/io/print.h"
#include "runtime/os/os_clock.h"
#include "runtime/os/os_process.h"
#include "runtime/values/codepage.h"

#include <errno.h>

static void release_command_text(BasaltRuntime *rt, void *text) {
    basalt_string_release(rt, text);
}

static BasaltString *command_text(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltString),
                                            .release = release_command_text};
    return basalt_part(rt, BASALT_OWNER_SHELL, &lifetime);
}

// Runs the command. Returns 0 or an errno value.
static int run_in_shell(BasaltRuntime *rt, BasaltHandle input, BasaltHandle output) {
    const char *folder = rt->parts[BASALT_OWNER_DRIVES].state ? basalt_drive_folder(rt, 0) : "";
    BasaltChild child = 0;
    const int problem = basalt_os_start(
        &(BasaltCommand){command_text(rt)->text.bytes, folder, input, output}, &child);
    if (!problem)
        basalt_os_await(child);
    return problem;
}

static void finish_command(BasaltRuntime *rt, BasaltAt at, double start, int problem) {
    if (problem)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "cannot run the command: %s",
                    strerror(problem));
    basalt_drop_part(rt, BASALT_OWNER_FOLDERS);
    basalt_poll(rt, at, basalt_os_uptime() - start);
}

void basalt_shell(BasaltRuntime *rt, BasaltAt at, BasaltText command) {
    basalt_flush_parts(rt);
    command_text(rt)->text.length = 0;
    basalt_append_for_system(rt, at, command_text(rt), command);
    basalt_append(rt, at, command_text(rt), BASALT_TEXT("\0"));
    const double start = basalt_os_uptime();
    finish_command(rt, at, start, run_in_shell(rt, BASALT_NO_HANDLE, BASALT_NO_HANDLE));
}

// The text holds the command, a zero, the input and room for the output, which replaces them.
// Files rather than pipes, so that neither side can block the other. Nothing here may fail by
// longjmp, because the files would stay open.
static int filter_scratch(BasaltRuntime *rt, size_t input_start, size_t input_end) {
    BasaltString *scratch = command_text(rt);
    BasaltHandle input = BASALT_NO_HANDLE, output = BASALT_NO_HANDLE;
    size_t count = 0;
    int problem = basalt_os_open_scratch(&input);
    problem = problem ? problem : basalt_os_open_scratch(&output);
    problem = problem ? problem
                      : basalt_os_write(input, 0,
                                        (BasaltText){scratch->text.bytes + input_start,
                                                     input_end - input_start},
                                        &count);
    problem = problem ? problem : run_in_shell(rt, input, output);
    problem = problem ? problem
                      : basalt_os_read(output, 0, (char *)scratch->text.bytes,
                                       scratch->capacity - 1, &scratch->text.length);
    basalt_os_close(input);
    basalt_os_close(output);
    return problem;
}

void basalt_system(BasaltRuntime *rt, BasaltAt at, BasaltArray *cells, int64_t command,
                   int64_t text) {
    BasaltString *scratch = command_text(rt);
    basalt_flush_parts(rt);
    scratch->text.length = 0;
    basalt_load_codes(rt, at, cells, command, scratch);
    basalt_append(rt, at, scratch, BASALT_TEXT("\0"));
    const size_t input_start = scratch->text.length;
    basalt_load_codes(rt, at, cells, text, scratch);
    const size_t input_end = scratch->text.length;
    // More output than this overflows the cells whatever it holds.
    while (scratch->capacity <= (size_t)4 * BASALT_CELL_COUNT)
        basalt_append(rt, at, scratch, scratch->text);

    const double start = basalt_os_uptime();
    finish_command(rt, at, start, filter_scratch(rt, input_start, input_end));
    basalt_append(rt, at, scratch, BASALT_TEXT("\0"));
    basalt_store_codes(rt, at, cells, text, scratch->text);
}
