#include "tests/support/terminal.h"

#include <signal.h>

TestSuite(terminal, SANDBOX);

#define CONTROL_C "\003"
#define CONTROL_D "\004"
#define CONTROL_Z "\032"
#define UP "\033OA"
#define LEAVES_SCREEN "\033[?1049l"

Test(terminal, ctrl_c_then_continue) {
    write_file("p.bas", "10 PRINT \"go\"\n20 FOR i = 1 TO 2\n30 IF done = 0 THEN GOTO 30\n40 INPUT "
                        "\"value \", v\n50 PRINT \"got \", i * v\n60 NEXT i\n");
    Terminal terminal = terminal_start("basalt -i p.bas");
    terminal_at_prompt(&terminal, "RUN\r");
    terminal_await(&terminal, "go");
    terminal_type(&terminal, CONTROL_C);
    terminal_await(&terminal, "Interrupted at line 30");
    terminal_at_prompt(&terminal, "LET done = 1\r");
    terminal_at_prompt(&terminal, "CONTINUE\r");
    terminal_await(&terminal, "value ");
    terminal_type(&terminal, CONTROL_C);
    terminal_await(&terminal, "Interrupted at line 40");
    terminal_at_prompt(&terminal, "CONT\r");
    terminal_await(&terminal, "value ");
    terminal_type(&terminal, "3\r4\r");
    terminal_await(&terminal, "got 8");
    terminal_at_prompt(&terminal, CONTROL_D);
    cr_expect_eq(terminal_finish(&terminal), 0);
    cr_expect(terminal_is_restored(&terminal));
}

Test(terminal, history_outlasts_the_session) {
    Terminal first = terminal_start("basalt");
    terminal_at_prompt(&first, "PRINT 111 * 3\r");
    terminal_at_prompt(&first, CONTROL_D);
    cr_expect_eq(terminal_finish(&first), 0);
    expect_output("ls $XDG_STATE_HOME/basalt", "history\n");
    Terminal second = terminal_start("basalt");
    terminal_at_prompt(&second, UP "\r");
    terminal_await(&second, "333");
    terminal_at_prompt(&second, "BYE\r");
    cr_expect_eq(terminal_finish(&second), 0);
}

Test(terminal, completion_editing_and_the_question_before_leaving) {
    write_file("long name.bas", "10 PRINT 1\n");
    Terminal terminal = terminal_start("basalt");
    terminal_at_prompt(&terminal, "loa\t \"lo\t\r");
    terminal_at_prompt(&terminal, "LET weight = 40\r");
    terminal_at_prompt(&terminal, "hyp\t\t");
    terminal_await(&terminal, "HYPOT2 HYPOT3");
    terminal_type(&terminal, "\025EDIT 10\r");
    terminal_await(&terminal, "10 PRINT 1");
    terminal_enter(&terminal, " + wei\t\r");
    terminal_at_prompt(&terminal, "RUN\r");
    terminal_await(&terminal, "41");
    terminal_at_prompt(&terminal, "BYE\r");
    terminal_await(&terminal, "unsaved changes");
    terminal_enter(&terminal, "\r");
    terminal_at_prompt(&terminal, "SAVE\r");
    terminal_at_prompt(&terminal, "BYE\r");
    cr_expect_eq(terminal_finish(&terminal), 0);
    cr_expect_str_eq(read_file("long name.bas"), "10 PRINT 1 + weight\n");
}

Test(terminal, diagnostics_are_in_colour_unless_told_not_to_be) {
    write_file("p.bas", "10 PRINT (");
    Terminal coloured = terminal_start("basalt p.bas"),
             plain = terminal_start("env NO_COLOR=1 basalt p.bas");
    cr_expect(terminal_finish(&coloured) == 1 && terminal_finish(&plain) == 1);
    expect_contains(coloured.shown.items, "\033[1;31merror");
    cr_expect_null(strchr(plain.shown.items, '\033'));
}

static const char *const engines[] = {"basalt p.bas", "./p"};

static void prepare(const char *program) {
    write_file("p.bas", FORMAT("1 REM DIALECT tinybc\n%s", program));
    expect_output("basalt build p.bas", "");
}

Test(terminal, cls_alone_needs_no_curses) {
    prepare("10 CLS\n20 PRINT 1\n");
    expect_output("! readelf -d p | grep curses", "");
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        Terminal terminal = terminal_start(engines[i]);
        cr_expect_eq(terminal_finish(&terminal), 0);
        cr_expect_str_eq(terminal.shown.items, "\033[H\033[2J1\r\n");
    }
}

Test(terminal, a_screen_program_draws_reads_scrolls_and_waits) {
    prepare("10 COLOR 3, 4\n20 CLS\n30 LOCATE 4, 9\n40 OUT 201\n50 LOCATE 4, 9\n60 INCHAR C, F, B\n"
            "70 NAP 5\n80 INKEY K\n90 IF K < 0 GOTO 70\n100 LOCATE 23, 79\n110 PRINT \"XY\"\n120 "
            "INPUT A\n"
            "130 LOCATE 1, 9\n140 INCHAR D\n150 LOCATE 20, 0\n160 PRINT \"=\"; C; F; B; K; A; D\n");
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        Terminal terminal = terminal_start(engines[i]);
        terminal_await(&terminal, "\033[33m\033[44m");
        terminal_await(&terminal, "╔");
        terminal_enter(&terminal, UP);
        terminal_await(&terminal, "?");
        terminal_type(&terminal, "79\1778\r");
        terminal_await(&terminal, "=2013425978201");
        cr_expect_not(terminal_is_restored(&terminal));
        terminal_type(&terminal, " ");
        cr_expect_eq(terminal_finish(&terminal), 0);
        terminal_await(&terminal, LEAVES_SCREEN);
        cr_expect(terminal_is_restored(&terminal));
    }
}

static const char waits_for_a_key[] = "10 COLOR 7, 1\n20 PRINT \"ready\"\n30 NAP 5\n40 INKEY K\n50 "
                                      "IF K < 0 GOTO 30\n60 PRINT 1 / 0\n";

Test(terminal, is_restored_after_an_error_ctrl_c_and_sigterm) {
    static const int statuses[] = {1, 130, 143};
    prepare(waits_for_a_key);
    for (size_t i = 0; i < COUNT_OF(engines) * COUNT_OF(statuses); i++) {
        const int status = statuses[i / COUNT_OF(engines)];
        Terminal terminal = terminal_start(engines[i % COUNT_OF(engines)]);
        terminal_await(&terminal, "ready");
        if (status == 143)
            kill(terminal.child, SIGTERM);
        else
            terminal_type(&terminal, status == 1 ? "x" : CONTROL_C);
        cr_expect_eq(terminal_finish(&terminal), status);
        cr_expect(terminal_is_restored(&terminal));
        terminal_await(&terminal, LEAVES_SCREEN);
        if (status == 1)
            terminal_await(&terminal, "division by zero in line 60");
    }
}

Test(terminal, is_restored_by_ctrl_z_and_taken_back_after) {
    prepare("10 COLOR 7, 1\n15 PRINT \"ready\"\n20 INPUT A\n30 PRINT A * 2\n");
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        Terminal terminal =
            terminal_start(FORMAT("sh -mc '%s; echo suspended; read line; fg'", engines[i]));
        terminal_await(&terminal, "ready");
        terminal_type(&terminal, CONTROL_Z);
        terminal_await(&terminal, LEAVES_SCREEN);
        terminal_await(&terminal, "suspended");
        cr_expect(terminal_is_restored(&terminal));
        terminal_type(&terminal, "\r");
        terminal_await(&terminal, "ready");
        terminal_enter(&terminal, "617\r");
        terminal_await(&terminal, "1234");
        terminal_type(&terminal, " ");
        cr_expect_eq(terminal_finish(&terminal), 0);
    }
}

// A process that leads its session is not stopped by SIGTSTP, so it goes straight on.
Test(terminal, a_signal_may_come_while_the_heap_is_in_use) {
    static const struct {
        const char *name;
        int status;
    } signals[] = {{"TSTP", 0}, {"INT", 130}, {"TERM", 143}, {"HUP", 129}};
    if (is_instrumented())
        skip_test("sanitizers replace malloc themselves");
    write_file("p.bas",
               "REM DIALECT tinycat\n10 COLOR 7, 1\n20 DIM A(100000)\n30 PRINT \"drawn\"\n");
    expect_output("basalt build p.bas", "");
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        expect_output(FORMAT("cc -shared -fPIC -DRAISED=SIG%s '%s' -o raise.so", signals[i].name,
                             project_file("tests/preload/signal_in_malloc.c")),
                      "");
        for (size_t k = 0; k < COUNT_OF(engines); k++) {
            Terminal terminal = terminal_start(FORMAT("env LD_PRELOAD=./raise.so %s", engines[k]));
            terminal_await(&terminal, LEAVES_SCREEN);
            if (signals[i].status == 0) {
                terminal_await(&terminal, "drawn");
                terminal_type(&terminal, " ");
            }
            cr_expect_eq(terminal_finish(&terminal), signals[i].status, "%s, SIG%s", engines[k],
                         signals[i].name);
            cr_expect(terminal_is_restored(&terminal));
        }
    }
}

Test(terminal, a_suspended_program_can_be_killed) {
    prepare(waits_for_a_key);
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        Terminal terminal = terminal_start(FORMAT(
            "sh -mc '%s; bg; kill %%1; until kill -CONT %%1; wait %%1; [ $? = 143 ]; do :; done'",
            engines[i]));
        terminal_await(&terminal, "ready");
        terminal_type(&terminal, CONTROL_Z);
        cr_expect_eq(terminal_finish(&terminal), 0);
        cr_expect(terminal_is_restored(&terminal));
    }
}
