#include "tests/support/command.h"

static void set_up(void) {
    enter_sandbox();
    write_file("p.bas", "10 PRINT \"line\"\n20 GOTO 10\n");
}

TestSuite(faults, .init = set_up, .fini = leave_sandbox);

static const char *const engines[] = {"basalt p.bas", "./p"};

Test(faults, a_closed_pipe_ends_a_program_quietly) {
    expect_output("basalt build p.bas", "");
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        expect_output(FORMAT("{ %s | head -1; } 2>&1", engines[i]), "line\n");
        expect_output(FORMAT("trap '' PIPE; { %s | head -1; } 2>&1", engines[i]), "line\n");
    }
}

Test(faults, a_full_disk_on_standard_output_is_an_error) {
    static const char *const commands[] = {
        "basalt p.bas",  "basalt build p.bas && ./p",   "basalt emit p.bas",
        "basalt --help", "echo LIST | basalt -i p.bas", "echo 'PRINT 1' | basalt"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        expect_failure(FORMAT("%s >/dev/full", commands[i]), 1,
                       "cannot write the output: No space left on device");
}

// A limit on the size of files fails a write half-way, as a full disk does.
Test(faults, a_write_that_fails_leaves_the_old_file) {
    static const char *const commands[] = {"basalt emit old -o out", "basalt build old -o out",
                                           "basalt renum old",
                                           "echo 'SAVE \"out\"' | basalt -i old"};
    const char *program = FORMAT("1 PRINT \"%s\"\n", repeat("x", 3000));
    write_file("old", program);
    write_file("out", "precious");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        expect_failure(FORMAT("export GCOV_PREFIX=/dev/null; ulimit -f 2; %s", commands[i]), 1,
                       "File too large");
    expect_failure("basalt build p.bas -o /dev/full", 1, "No space left on device");
    expect_failure("basalt emit p.bas -o absent/out.c", 1, "cannot write absent/out.c");
    expect_output("cat out; ls -A . $TMPDIR | grep -v : | grep .", "preciousold\nout\np.bas\n");
    cr_expect_str_eq(read_file("old"), program);
}

Test(faults, an_interrupted_build_leaves_nothing_behind) {
    static const struct {
        const char *name;
        int status;
    } signals[] = {{"INT", 130}, {"TERM", 143}};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        write_file("slow-cc", FORMAT("#!/bin/sh\ntouch $TMPDIR/part.o\nkill -%s $PPID\nsleep 200\n",
                                     signals[i].name));
        cr_expect_eq(run("chmod +x slow-cc; CC=./slow-cc exec basalt build p.bas").status,
                     signals[i].status);
        expect_output("ls -A . $TMPDIR | grep -v : | grep .", "p.bas\nslow-cc\n");
    }
}

Test(faults, ctrl_c_is_status_130_and_keeps_the_output) {
    write_file("p.bas", "10 PRINT \"before\"\n20 SHELL \"kill -INT $PPID\"\n30 GOTO 30\n");
    expect_output("basalt build p.bas", "");
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        const Outcome outcome = run(FORMAT("exec %s", engines[i]));
        cr_expect(outcome.status == 130 && strcmp(outcome.out, "before\n") == 0, "%s: %d",
                  engines[i], outcome.status);
    }
}

Test(faults, ctrl_c_stops_a_loop_in_an_inlined_subroutine) {
    write_file("p.bas", "10 SHELL \"(sleep 1; kill -INT $PPID) &\"\n20 GOSUB 40\n30 END\n"
                        "40 LET a = 1 - a\n50 IF a < 2 THEN 40\n60 RETURN\n");
    expect_failure("exec basalt p.bas", 130, "Interrupted at line 40");
}

static void expect_within(const char *kilobytes, const char *program, int status,
                          const char *words) {
    write_file("p.bas", program);
    cr_assert_eq(run("basalt build p.bas").status, 0);
    for (size_t i = 0; i < COUNT_OF(engines); i++)
        expect_failure(FORMAT("ulimit -v %s; %s", kilobytes, engines[i]), status, words);
}

Test(faults, running_out_of_memory_is_a_message) {
    if (is_instrumented())
        skip_test("sanitizers need more address space");
    expect_within("60000", "10 DIM A(50000000)", 1, "out of memory in line 10");
    expect_within("60000", "10 A$=\"X\"\n20 A$=A$+A$: GOTO 20", 1, "out of memory in line 20");
    expect_within("16000", "10 FOR I=1 TO I: GOSUB 10: NEXT", 1, "out of memory in line 10");
    expect_output("seq 300000 | sed 's/$/ PRINT 1 + 2/' >big.bas", "");
    for (int megabytes = 12; megabytes < 200; megabytes *= 2) {
        expect_failure(FORMAT("ulimit -v %d000; basalt big.bas", megabytes), 1, "out of memory");
        expect_failure(FORMAT("ulimit -v %d000; basalt emit big.bas", megabytes), 1,
                       "out of memory");
    }
    expect_output("ulimit -v 60000; printf '1 PRINT 7\\nLOAD big.bas\\nRUN\\nNEW\\nPRINT 8\\n' | "
                  "basalt | tail -1",
                  "8\n");
}

Test(faults, long_runs_stay_flat) {
    if (is_instrumented())
        skip_test("sanitizers need more address space");
    expect_within("30000",
                  "10 FOR I=1 TO 3E6: A$=STR$(I)+\"......\": B$(I AND 7)=A$+MID$(A$,2): NEXT", 0,
                  "");
    expect_within(
        "30000",
        "10 FOR I=1 TO 9: DO: FOR J=1 TO 9: N=N+1: IF N<3E6 THEN 10\n20 IF N=0 THEN NEXT K", 0, "");
}
