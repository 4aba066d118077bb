#include "tests/support/command.h"

#include "support/ascii.h"
#include "support/file.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

// Criterion gives each test a process of its own, so these are the test's.
static Heap heap;
static Arena *arena;
static const char *folder;

Arena *test_arena(void) {
    if (!arena)
        arena = arena_create(&heap);
    return arena;
}

const char *repeat(const char *part, size_t count) {
    Buffer text = {0};
    for (size_t i = 0; i < count; i++)
        buffer_add(test_arena(), &text, part, strlen(part));
    return buffer_text(&text).bytes;
}

const char *project_file(const char *path) {
    return FORMAT("%s/%s", getenv("BASALT_SOURCE"), path);
}

bool is_instrumented(void) {
    const char *flags = getenv("CFLAGS");
    return flags && (strstr(flags, "-fsanitize") || strstr(flags, "coverage"));
}

static int run_shell(const char *command, bool is_captured) {
    enum { PATIENCE_IN_SECONDS = 300 };
    const pid_t child = fork();
    if (child == 0) {
        static const int signals[] = {SIGINT, SIGPIPE, SIGTERM};
        for (size_t i = 0; i < COUNT_OF(signals); i++)
            signal(signals[i], SIG_DFL);
        if (is_captured) {
            dup2(open("../in", O_RDONLY), STDIN_FILENO);
            dup2(open("../out", O_WRONLY | O_CREAT | O_TRUNC, 0600), STDOUT_FILENO);
            dup2(open("../err", O_WRONLY | O_CREAT | O_TRUNC, 0600), STDERR_FILENO);
        }
        execlp("timeout", "timeout", FORMAT("%d", PATIENCE_IN_SECONDS), "sh", "-c", command,
               (char *)NULL);
        _exit(127);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void enter_sandbox(void) {
    cr_assert(getenv("BASALT_BUILD") && getenv("BASALT_SOURCE"), "run the tests with `make test`");
    folder = mkdtemp(FORMAT("/tmp/basalt-test-XXXXXX"));
    cr_assert(folder && run_shell(FORMAT("mkdir %s/work %s/tmp", folder, folder), false) == 0);
    cr_assert(chdir(FORMAT("%s/work", folder)) == 0);
    setenv("PATH", FORMAT("%s:%s", getenv("BASALT_BUILD"), getenv("PATH")), 1);
    setenv("TMPDIR", FORMAT("%s/tmp", folder), 1);
    setenv("XDG_STATE_HOME", FORMAT("%s/state", folder), 1);
    setenv("BASALT_SEED", "1", 1);
    setenv("BASALT_VERIFY_IR", "1", 1);
    setenv("LC_ALL", "C.UTF-8", 1);
    unsetenv("NO_COLOR");
    unsetenv("MAKEFLAGS");
}

void leave_sandbox(void) {
    if (folder)
        run_shell(FORMAT("rm -rf %s", folder), false);
    heap_release(&heap);
}

void write_bytes(const char *path, BasaltText bytes) {
    FILE *file = fopen(path, "wb");
    cr_assert(file && fwrite(bytes.bytes, 1, bytes.length, file) == bytes.length &&
                  fclose(file) == 0,
              "cannot write %s", path);
}

void write_file(const char *path, const char *text) {
    write_bytes(path, text_of(text));
}

BasaltText read_bytes(const char *path) {
    BasaltText bytes = {"", 0};
    cr_assert(file_read(test_arena(), path, INT32_MAX, &bytes) == 0, "cannot read %s", path);
    return bytes;
}

const char *read_file(const char *path) {
    return read_bytes(path).bytes;
}

Outcome run_with_input(const char *command, const char *input) {
    write_file("../in", input);
    const int status = run_shell(command, true);
    const Outcome outcome = {status, read_file("../out"), read_file("../err")};
    cr_expect(!strstr(outcome.err, "Sanitizer") && !strstr(outcome.err, "runtime error:"),
              "%s: %.3000s", command, outcome.err);
    return outcome;
}

Outcome run(const char *command) {
    return run_with_input(command, "");
}

void expect_output(const char *command, const char *out) {
    const Outcome outcome = run(command);
    cr_expect(outcome.status == 0, "%s: status %d: %.2000s", command, outcome.status, outcome.err);
    cr_expect(strcmp(outcome.out, out) == 0, "%s: expected\n%.2000s\nbut got\n%.2000s", command,
              out, outcome.out);
}

void expect_failure(const char *command, int status, const char *words) {
    const Outcome outcome = run(command);
    cr_expect(outcome.status == status && strstr(outcome.err, words),
              "%s: expected status %d and \"%s\", but got %d: %.2000s", command, status, words,
              outcome.status, outcome.err);
}

static const char *const engines[] = {"basalt both.bas", "basalt build both.bas && ./both"};

void expect_both_print(const char *program, const char *out) {
    write_file("both.bas", program);
    for (size_t i = 0; i < COUNT_OF(engines); i++)
        expect_output(engines[i], out);
}

void expect_both_fail(const char *program, const char *words) {
    write_file("both.bas", program);
    for (size_t i = 0; i < COUNT_OF(engines); i++)
        expect_failure(engines[i], 1, words);
}
