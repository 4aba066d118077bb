// Runs shell commands as a user would, in a folder of the test's own, with `basalt` on the PATH.
#ifndef BASALT_TESTS_SUPPORT_COMMAND_H
#define BASALT_TESTS_SUPPORT_COMMAND_H

#include "support/arena.h"

#include <criterion/criterion.h>
#include <string.h>

typedef struct Outcome {
    int status; // 128 plus the signal, if one ended it
    const char *out, *err;
} Outcome;

// The fixtures of every suite that uses this file.
void enter_sandbox(void);
void enter_empty_folder(const char *name);
void leave_sandbox(void);
void skip_test(const char *reason);
#define SANDBOX .init = enter_sandbox, .fini = leave_sandbox

// What a shell would put in $?.
int shell_status(int wait_status);

// Lasts until the test ends.
Arena *test_arena(void);
#define FORMAT(...) arena_format(test_arena(), __VA_ARGS__)

// `part` over and over.
const char *repeat(const char *part, size_t count);
// A path in the source tree.
const char *project_file(const char *path);
// Whether the build has sanitizers or coverage, which change size and memory use.
bool is_instrumented(void);

void write_bytes(const char *path, BasaltText bytes);
void write_file(const char *path, const char *text);
BasaltText read_bytes(const char *path);
const char *read_file(const char *path);

Outcome run_with_input(const char *command, const char *input);
Outcome run(const char *command);

// The command succeeds, with exactly this output.
void expect_output(const char *command, const char *out);
// The command ends with this status, and standard error has these words.
void expect_failure(const char *command, int status, const char *words);
// Both engines print this for the program.
void expect_both_print(const char *program, const char *out);
// Both engines end with status 1 and these words.
void expect_both_fail(const char *program, const char *words);

#define expect_contains(text, words)                                                               \
    cr_expect(strstr(text, words), "\"%s\" is not in: %.2000s", words, text)

#endif
