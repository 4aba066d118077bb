#include "tests/support/command.h"

#include "support/ascii.h"
#include "support/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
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
    return flags && strstr(flags, "-fsanitize");
}

int shell_status(int wait_status) {
    return WIFEXITED(wait_status) ? WEXITSTATUS(wait_status) : 128 + WTERMSIG(wait_status);
}

static void do_nothing(int signal) {
    (void)signal;
}

// A command that hangs is ended with all that it started.
static int await_command(pid_t leader) {
    enum { MOST_SECONDS = 300 };
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    alarm(MOST_SECONDS);
    int status = 0;
    while (waitpid(leader, &status, 0) < 0 && errno == EINTR)
        kill(-leader, SIGKILL);
    alarm(0);
    return shell_status(status);
}

// Spawning costs far less than a fork of a process under the sanitizers.
static int run_shell(const char *command, bool is_captured) {
    extern char **environ;
    const char *const words[] = {"sh", "-c", command, NULL};
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_t actions;
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGTERM);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawn_file_actions_init(&actions);
    if (is_captured) {
        const int anew = O_WRONLY | O_CREAT | O_TRUNC;
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "../in", O_RDONLY, 0);
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "../out", anew, 0600);
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "../err", anew, 0600);
    }
    pid_t child = 0;
    const int problem =
        posix_spawnp(&child, words[0], &actions, &attributes, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return problem ? -1 : await_command(child);
}

void enter_empty_folder(const char *name) {
    const char *path = FORMAT("%s/%s", folder, name);
    cr_assert(mkdir(path, 0777) == 0 && chdir(path) == 0, "cannot make %s", path);
}

void enter_sandbox(void) {
    cr_assert(getenv("BASALT_BUILD") && getenv("BASALT_SOURCE"), "run the tests with `make test`");
    folder = mkdtemp(FORMAT("/tmp/basalt-test-XXXXXX"));
    cr_assert(folder && mkdir(FORMAT("%s/tmp", folder), 0777) == 0);
    enter_empty_folder("work");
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

// Criterion does not tear down a test that it skips.
void skip_test(const char *reason) {
    leave_sandbox();
    cr_skip_test("%s", reason);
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
