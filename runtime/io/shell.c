#include "runtime/io/shell.h"

#include "runtime/io/print.h"
#include "runtime/values/codepage.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

static void release_command_text(BasaltRuntime *rt, void *text) {
    basalt_string_release(rt, text);
}

static BasaltString *command_text(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltString),
                                            .release = release_command_text};
    return basalt_part(rt, BASALT_OWNER_SHELL, &lifetime);
}

// Runs the command. Returns 0 or an errno value.
static int run_in_shell(BasaltRuntime *rt, FILE *input, FILE *output) {
    extern char **environ;
    char shell[] = "sh", option[] = "-c";
    char *const arguments[] = {shell, option, (char *)command_text(rt)->text.bytes, NULL};
    posix_spawn_file_actions_t actions;
    int problem = posix_spawn_file_actions_init(&actions);
    if (problem)
        return problem;
    if (input && output) {
        posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
    }
    pid_t child = 0;
    problem = posix_spawn(&child, "/bin/sh", &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    while (!problem && waitpid(child, NULL, 0) < 0 && errno == EINTR) {
    }
    return problem;
}

static void require_started(BasaltRuntime *rt, BasaltAt at, int problem) {
    if (problem)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "cannot run the command: %s",
                    strerror(problem));
}

void basalt_shell(BasaltRuntime *rt, BasaltAt at, BasaltText command) {
    basalt_flush_parts(rt);
    basalt_assign(rt, at, command_text(rt), command);
    basalt_append(rt, at, command_text(rt), BASALT_TEXT("\0"));
    require_started(rt, at, run_in_shell(rt, NULL, NULL));
    basalt_poll(rt, at);
}

// The text holds the command, a zero, the input and room for the output, which replaces them.
// Files rather than pipes, so that neither side can block the other. Nothing here may fail by
// longjmp, because the files would stay open.
static int filter_scratch(BasaltRuntime *rt, size_t input_start, size_t input_end) {
    char *const bytes = (char *)command_text(rt)->text.bytes;
    const size_t input_length = input_end - input_start;
    FILE *input = tmpfile(), *output = tmpfile();
    int problem = 0;
    if (!input || !output || fwrite(bytes + input_start, 1, input_length, input) < input_length ||
        fflush(input) != 0 || lseek(fileno(input), 0, SEEK_SET) != 0)
        problem = errno ? errno : EIO;
    else if ((problem = run_in_shell(rt, input, output)) == 0 && fseek(output, 0, SEEK_SET) == 0)
        command_text(rt)->text.length = fread(bytes, 1, command_text(rt)->capacity - 1, output);
    if (input)
        fclose(input);
    if (output)
        fclose(output);
    return problem;
}

void basalt_system(BasaltRuntime *rt, BasaltAt at, BasaltArray *cells, int64_t command,
                   int64_t text) {
    BasaltString *scratch = command_text(rt);
    basalt_flush(rt);
    scratch->text.length = 0;
    basalt_load_codes(rt, at, cells, command, scratch);
    basalt_append(rt, at, scratch, BASALT_TEXT("\0"));
    const size_t input_start = scratch->text.length;
    basalt_load_codes(rt, at, cells, text, scratch);
    const size_t input_end = scratch->text.length;
    // More output than this overflows the cells whatever it holds.
    while (scratch->capacity <= (size_t)4 * BASALT_CELL_COUNT)
        basalt_append(rt, at, scratch, scratch->text);

    require_started(rt, at, filter_scratch(rt, input_start, input_end));
    basalt_poll(rt, at);
    basalt_append(rt, at, scratch, BASALT_TEXT("\0"));
    basalt_store_codes(rt, at, cells, text, scratch->text);
}
