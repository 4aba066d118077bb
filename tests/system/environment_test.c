// Where Basalt meets the system that it runs on: streams, signals, terminals and Make.
#include "tests/support/terminal.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

TestSuite(environment, SANDBOX);

static const char *const engines[] = {"basalt p.bas", "./p"};

static void prepare(const char *program) {
    write_file("p.bas", program);
    expect_output("basalt build p.bas", "");
}

Test(environment, piped_replies_may_be_in_any_form) {
    static const char *const forms[] = {"cat",
                                        "sed '1s/^/\xEF\xBB\xBF/'",
                                        "tr '\\n' '\\r'",
                                        "sed 's/$/\\r/'",
                                        "iconv -t UTF-16",
                                        "sed '1s/^/\xEF\xBB\xBF/; s/$/\\r/' | iconv -t UTF-16BE"};
    prepare("1 REM DIALECT tinycat\n10 INPUT a\n20 INPUT b$\n30 INPUT c\n40 PRINT a + c, b$\n");
    for (size_t i = 0; i < COUNT_OF(forms) * 2; i++)
        expect_output(FORMAT("printf '1\\né😀\\n20\\n' | %s | %s", forms[i / 2], engines[i % 2]),
                      "21é😀\n");
}

// Starts the command on a pipe, and returns once that is full.
static pid_t fill_pipe(const char *command, int flags, int *reader) {
    int ends[2];
    cr_assert(pipe(ends) == 0 && fcntl(ends[1], F_SETFL, flags) == 0);
    const pid_t child = fork();
    if (child == 0) {
        signal(SIGINT, SIG_DFL);
        dup2(ends[1], STDOUT_FILENO);
        execlp("sh", "sh", "-c", FORMAT("exec %s 2>/dev/null", command), (char *)NULL);
        _exit(127);
    }
    for (struct pollfd room = {ends[1], POLLOUT, 0}; poll(&room, 1, 0) > 0;)
        poll(NULL, 0, 10);
    close(ends[1]);
    *reader = ends[0];
    return child;
}

Test(environment, a_full_pipe_is_waited_for_and_ctrl_c_ends_the_wait) {
    prepare("10 FOR i = 1 TO 50000\n20 PRINT \"123456789\"\n30 NEXT i\n");
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        int reader = -1, status = 0;
        char block[4096];
        ssize_t total = 0;
        pid_t child = fill_pipe(engines[i], O_NONBLOCK, &reader);
        for (ssize_t count = 0; (count = read(reader, block, sizeof block)) > 0;)
            total += count;
        cr_expect(waitpid(child, &status, 0) == child && status == 0 && total == 500000, "%s",
                  engines[i]);
        child = fill_pipe(engines[i], 0, &reader);
        kill(child, SIGINT);
        cr_expect(waitpid(child, &status, 0) == child && WEXITSTATUS(status) == 130, "%s",
                  engines[i]);
    }
}

Test(environment, commands_inherit_no_ignored_signal) {
    static const char shows[] = "grep SigIgn /proc/self/status";
    const char *usual = run(shows).out;
    prepare(FORMAT("10 SHELL \"%s\"\n", shows));
    for (size_t i = 0; i < COUNT_OF(engines); i++)
        cr_expect_eq(strtoull(run(engines[i]).out + 7, NULL, 16) >> (SIGXFSZ - 1) & 1,
                     strtoull(usual + 7, NULL, 16) >> (SIGXFSZ - 1) & 1);
}

Test(environment, the_compiler_may_speak_under_tostop) {
    write_file("p.bas", "10 END\n");
    write_file("talk", "#!/bin/sh\necho compiling >&2; exit 3\n");
    Terminal terminal =
        terminal_start("sh -mc 'chmod +x talk; stty tostop; CC=./talk basalt build p.bas'");
    terminal_await(&terminal, "status 3");
    cr_expect_eq(terminal_finish(&terminal), 1);
}

Test(environment, the_prompt_shows_through_a_pipe_and_takes_pasted_tabs) {
    Terminal terminal = terminal_start("sh -c 'basalt | tee log'");
    terminal_at_prompt(&terminal, "10\tPRINT\tX\t+ 1: REM pri\tnt\r");
    terminal_at_prompt(&terminal, "SAVE p.bas\r");
    terminal_at_prompt(&terminal, "BYE\r");
    cr_expect_eq(terminal_finish(&terminal), 0);
    expect_output("cat p.bas log | tail -n 1", "10\tPRINT\tX\t+ 1: REM pri\tnt\n");
}

Test(environment, make_reads_a_depfile_with_its_own_punctuation) {
    write_file("a;b|c%d=e.bas", "20 END\n");
    write_file("main.bas", "LOAD \"a;b|c%d=e.bas\"\n");
    write_file("Makefile", "out.c:\n\t@echo again\ninclude out.d\n");
    expect_output(
        "basalt emit main.bas -o out.c --depfile out.d && touch -d yesterday *.bas && make -s && "
        "echo then && touch -d tomorrow a*.bas && make -s && rm a*.bas && make -s",
        "then\nagain\nagain\n");
}

Test(environment, werror_fails_a_build_wherever_it_fails_a_check) {
    write_file("p.bas", "10 PRINT x\n");
    expect_failure("basalt check --werror p.bas", 1, "never set");
    expect_failure("basalt build --werror p.bas", 1, "never set");
}
