#include "codegen/compiler.h"

#include "support/ascii.h"
#include "support/file.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct Build {
    Arena *arena;
    Reporter *reporter;
    const CompileJob *job;
    char *folder;
    sigset_t held, before;
    int signal; // that interrupted it, or 0
    BasaltStatus status;
} Build;

// Splits at blanks and honours quotes and backslashes, but expands nothing.
static void add_words(Arena *arena, Strings *words, const char *text) {
    while (text && *(text += strspn(text, " \t\n"))) {
        Buffer word = {0};
        for (char quote = '\0'; *text && (quote || !is_one_of(*text, " \t\n")); text++) {
            if (*text == quote || (!quote && is_one_of(*text, "'\""))) {
                quote = (char)(quote ? '\0' : *text);
                continue;
            }
            text += *text == '\\' && quote != '\'' && text[1];
            buffer_add(arena, &word, text, 1);
        }
        PUSH(arena, *words, buffer_text(&word).bytes);
    }
}

extern char **environ;

// What the compiler builds for, with no vendor, or "" if it does not say.
static const char *machine_of(Arena *arena, const Strings *compiler) {
    char machine[128] = "";
    int ends[2];
    pid_t child = 0;
    Strings words = {0};
    posix_spawn_file_actions_t actions;

    for (uint32_t i = 0; i < compiler->count; i++)
        PUSH(arena, words, compiler->items[i]);
    PUSH(arena, words, "-dumpmachine");
    PUSH(arena, words, NULL);
    if (pipe(ends) != 0)
        return "";
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    const int problem =
        posix_spawnp(&child, words.items[0], &actions, NULL, (char *const *)words.items, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    const bool has_answered =
        !problem && read(ends[0], machine, sizeof machine - 1) > 0 && strchr(machine, '-');
    close(ends[0]);
    if (!problem)
        waitpid(child, NULL, 0);
    return has_answered ? arena_copy(arena, machine, strcspn(machine, "\n")) : "";
}

// Compilers spell the vendor in the middle differently.
static bool is_host_machine(const char *machine) {
    return !*machine || (strncmp(machine, BASALT_HOST_MACHINE, strcspn(machine, "-") + 1) == 0 &&
                         (!strstr(machine, "linux") ||
                          strcmp(strrchr(machine, '-'), strrchr(BASALT_HOST_MACHINE, '-')) == 0));
}

Toolchain find_toolchain(Arena *arena, TargetSystem wanted) {
    const char *named = getenv("CC");
    Toolchain found = {TARGET_HOST, {0}};
    if (named && strchr(named, '/') && access(named, X_OK) == 0)
        PUSH(arena, found.compiler, named);
    else
        add_words(arena, &found.compiler, named);
    // A compiler for another system has that in its name, as in aarch64-linux-gnu-gcc, or in a
    // flag.
    const bool may_be_foreign =
        named && found.compiler.count > 0 &&
        (wanted > TARGET_LINUX || found.compiler.count > 1 ||
         strchr(named, '-') != strrchr(named, '-') || strstr(named, "emcc"));
    const char *machine = may_be_foreign ? machine_of(arena, &found.compiler) : "";
    for (TargetSystem target = TARGET_LINUX; target < TARGET_COUNT && !is_host_machine(machine);
         target++)
        found.target = strstr(machine, target_row(target)->machine_mark) ? target : found.target;
    if (wanted != TARGET_HOST && wanted != found.target &&
        (wanted != TARGET_LINUX || found.target != TARGET_HOST))
        found = (Toolchain){wanted == TARGET_LINUX ? TARGET_HOST : wanted, {0}};
    if (found.compiler.count == 0)
        PUSH(arena, found.compiler, target_row(found.target)->compiler);
    return found;
}

// For any other system, a script compiles the runtime first, or finds it compiled.
static Strings cross_command(const Build *b, const char *source, const char *executable) {
    const CompileJob *job = b->job;
    const TargetRow *row = target_row(job->toolchain.target);
    const char *const start[] = {"sh",
                                 arena_format(b->arena, "%s/share/basalt/cross", job->runtime),
                                 row->name,
                                 row->package,
                                 arena_format(b->arena, "%s%s%s",
                                              job->needs_interpreter ? "interpreter " : "",
                                              job->needs_displays ? "displays " : "", "runtime"),
                                 source,
                                 executable,
                                 job->title,
                                 job->is_for_debugger ? "-O0 -g" : ""};
    Strings words = {0};
    for (size_t i = 0; i < COUNT_OF(start); i++)
        PUSH(b->arena, words, start[i]);
    return words;
}

static Strings compiler_command(const Build *b, const char *source, const char *executable) {
    Arena *arena = b->arena;
    const Toolchain *toolchain = &b->job->toolchain;
    Strings words =
        toolchain->target == TARGET_HOST ? (Strings){0} : cross_command(b, source, executable);
    for (uint32_t i = 0; i < toolchain->compiler.count; i++)
        PUSH(arena, words, toolchain->compiler.items[i]);
    if (toolchain->target == TARGET_HOST) {
        add_words(arena, &words, "-std=c11 -O2 -ffp-contract=off -fno-math-errno");
        add_words(arena, &words, getenv("CFLAGS"));
        if (b->job->is_for_debugger)
            add_words(arena, &words, "-O0 -g");
        const char *const files[] = {
            "-I",   arena_format(arena, "%s/include", b->job->runtime),           "-o", executable,
            source, arena_format(arena, "%s/lib/libbasalt-rt.a", b->job->runtime)};
        for (size_t i = 0; i < COUNT_OF(files); i++)
            PUSH(arena, words, files[i]);
        add_words(arena, &words, getenv("LDFLAGS"));
        add_words(arena, &words, b->job->needs_curses ? "-lncursesw -ltinfo" : NULL);
        add_words(arena, &words, "-lm -ldl -lpthread");
    }
    PUSH(arena, words, NULL);
    return words;
}

// The compiler's own temporary files go in our folder too.
static Strings compiler_environment(const Build *b) {

    Strings variables = {0};
    for (char **variable = environ; *variable; variable++)
        if (strncmp(*variable, "TMPDIR=", strlen("TMPDIR=")) != 0)
            PUSH(b->arena, variables, *variable);
    const char *own = arena_format(b->arena, "TMPDIR=%s", b->folder);
    PUSH(b->arena, variables, own);
    PUSH(b->arena, variables, NULL);
    return variables;
}

// In a process group of its own, so that all it has started can be stopped.
static int start_compiler(const Build *b, const Strings *command, pid_t *child) {
    const Strings environment = compiler_environment(b);
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_t actions;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    // That group is in the background, where `stty tostop` would stop it for writing a message.
    sigset_t blocked = b->before;
    sigaddset(&blocked, SIGTTOU);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    const int problem =
        posix_spawnp(child, command->items[0], &actions, &attributes, (char *const *)command->items,
                     (char *const *)environment.items);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return problem;
}

static int await_compiler(Build *b, pid_t child) {
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        int number = 0;
        if (sigwait(&b->held, &number) == 0 && number != SIGCHLD) {
            b->signal = number;
            kill(-child, SIGKILL);
        }
    }
    return status;
}

static bool run_compiler(Build *b, const Strings *command) {
    const char *name = command->items[0];
    pid_t child = 0;
    const int problem = start_compiler(b, command, &child);
    if (problem) {
        report_error(
            b->reporter,
            "cannot start the C compiler '%s': %s; install one or set CC (`basalt run` needs none)",
            name, strerror(problem));
        return false;
    }
    const int status = await_compiler(b, child);
    // The script for other systems says what went wrong itself.
    if (status != 0 && !b->signal && b->job->toolchain.target == TARGET_HOST)
        report_error(
            b->reporter, "the C compiler '%s' failed with %s %d%s", name,
            WIFEXITED(status) ? "status" : "signal",
            WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status),
            b->job->needs_curses ? "; a screen program needs the ncursesw development files" : "");
    return status == 0 && !b->signal;
}

static bool succeeded(const Build *b, int problem, const char *action, const char *path) {
    if (problem)
        report_error(b->reporter, "cannot %s %s: %s", action, path, strerror(problem));
    return !problem;
}

static void build_in_folder(void *argument) {
    Build *b = argument;
    const char *source = arena_format(b->arena, "%s/program.c", b->folder),
               *executable = arena_format(b->arena, "%s/program", b->folder);
    const Strings command = compiler_command(b, source, executable);
    BasaltText bytes = {NULL, 0};
    if (succeeded(b, file_replace(b->arena, source, b->job->code, FILE_TEXT), "write", source) &&
        run_compiler(b, &command) &&
        succeeded(b, file_read(b->arena, executable, INT32_MAX, &bytes), "read",
                  "the C compiler's output") &&
        succeeded(
            b,
            file_replace(b->arena, b->job->output, bytes,
                         b->job->toolchain.target == TARGET_WEB ? FILE_TEXT : FILE_EXECUTABLE),
            "write", b->job->output))
        b->status = BASALT_OK;
}

static int remove_entry(const char *path, const struct stat *entry, int kind, struct FTW *walk) {
    (void)entry, (void)kind, (void)walk;
    remove(path);
    return 0;
}

static void hold_signals(Build *b) {
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    sigemptyset(&b->held);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct sigaction action;
        if (sigaction(endings[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&b->held, endings[i]);
    }
    signal(SIGCHLD, SIG_DFL); // if it were ignored, there would be no status to wait for
    sigaddset(&b->held, SIGCHLD);
    sigprocmask(SIG_BLOCK, &b->held, &b->before);
}

BasaltStatus compile_c(Arena *arena, Reporter *reporter, const CompileJob *job) {
    const char *temporary = getenv("TMPDIR");
    if (!temporary || !*temporary)
        temporary = "/tmp";
    Build b = {.arena = arena,
               .reporter = reporter,
               .job = job,
               .folder = arena_format(arena, "%s/basalt-XXXXXX", temporary),
               .status = BASALT_ERROR};
    hold_signals(&b);
    if (succeeded(&b, mkdtemp(b.folder) ? 0 : errno, "make a folder in", temporary)) {
        if (!heap_try(arena_heap(arena), build_in_folder, &b))
            report_error(reporter, "out of memory");
        nftw(b.folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    }
    sigprocmask(SIG_SETMASK, &b.before, NULL);
    if (b.signal && b.signal != SIGINT)
        raise(b.signal);
    return b.signal ? BASALT_INTERRUPTED : b.status;
}
