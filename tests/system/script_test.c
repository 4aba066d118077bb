// Scripts, limits, the profile, and what helps someone who types a program in.
#include "tests/support/command.h"
#include "tests/support/terminal.h"

TestSuite(script, SANDBOX);

Test(script, arguments_and_the_status_reach_both_engines) {
    write_file("p.bas", "10 PRINT COMMAND$(2), \"|\", COMMAND$, \"|\", COMMAND$(9), "
                        "ENVIRON$(\"Mine\")\n20 END 3\n");
    expect_output("export Mine=m; basalt --script p.bas -x 'b c' --dialect; echo $?; basalt build "
                  "p.bas && ./p -x 'b c' --dialect; echo $?",
                  repeat("b c|-x b c --dialect|m\n3\n", 2));
}

Test(script, a_filter_keeps_every_byte) {
    write_file("p.bas",
               "#!/usr/bin/env basalt\n10 WHILE NOT EOF(0): LINE INPUT a$: PRINT a$: WEND\n");
    write_bytes("in", BASALT_TEXT("a\r\n\xFF\0\x1A, \"\n\nlast\n"));
    expect_output("basalt p.bas <in | cmp - in && basalt build p.bas && ./p <in | cmp - in", "");
    const char *words = project_file("examples/words.bas");
    expect_output(FORMAT("printf ' a b\\n\\nc  d e' >in; %s <in; %s c <in; %s z <in; echo $?",
                         words, words, words),
                  "3 5\n1 3\n0 0\n1\n");
}

Test(script, short_options_do_what_they_say) {
    expect_output("basalt -e 'PRINT 2+2'", "4\n");
    expect_failure("basalt -e 'PRINT 1' p.bas", 2, "-e goes in place");
    write_file("p.bas", "10 INPUT A$:PRINT A$\n");
    expect_output("echo yes | basalt --quiet --upper p.bas 2>&1 && basalt build --quiet --upper "
                  "p.bas 2>&1 && echo yes | ./p",
                  repeat("? YES\n", 2));
    expect_output("BASALT_DIALECT=gwbasic basalt -e 'PRINT 1/3'", " .3333334 \n");
}

Test(script, limits_stop_a_strangers_program) {
    write_file("p.bas", "10 LET a$ = \"x\"\n20 LET a$ = a$ + a$\n30 GOTO 20\n");
    expect_failure("basalt --memory 8M p.bas", 1, "out of memory");
    expect_failure("basalt build --memory 8M p.bas && ./p", 1, "out of memory");
    expect_failure("basalt --budget 1000 p.bas", 1, "budget of steps has run out in line 20");
    expect_failure("basalt --budget 1000 -e 'NAP 99999999'", 1, "budget");
    write_file("p.bas", "10 ON ERROR GOTO 10\n20 GOTO 20\n");
    expect_failure("basalt --budget 1K p.bas", 1, "budget");
    write_file("p.bas", "10 ON ERROR GOTO 20\n20 RESUME\n");
    expect_failure("basalt --budget 1K p.bas", 1, "RESUME without error");
}

Test(script, the_profile_counts_lines) {
    write_file("p.bas", "10 FOR i = 1 TO 500\n20 LET x = x + i\n30 NEXT i\n");
    expect_output("basalt run --profile p.bas 2>&1 | grep -c '^ *500 .*% *20 LET x'", "1\n");
}

Test(script, a_slip_gets_a_suggestion) {
    expect_failure("basalt -e 'PRNT 1'", 1, "did you mean PRINT?");
    expect_failure("echo LSIT | basalt", 1, "did you mean LIST?");
    expect_failure("basalt -e 'PRINT SQRT(2)'", 0, "did you mean SQR?");
    expect_failure("basalt --lenent x", 2, "did you mean --lenient?");
    expect_failure("basalt --dialect microsft x", 2, "did you mean microsoft?");
    expect_failure("echo 'DIALECT gwbasci' | basalt", 1, "did you mean gwbasic?");
    expect_output("printf 'POKE 1,2\\nPOKE 3,4\\n' | basalt 2>&1 | grep -c 'type DIALECT gwbasic'",
                  "1\n");
}

Test(script, check_finds_the_slips_of_typing) {
    write_file("p.bas", "10 LET a = 1\n10 LET a = 2\nPRINT a\n30 IF a THEN\n");
    expect_failure("basalt check p.bas", 0, "line 10 is repeated");
    expect_failure("basalt check p.bas", 0, "was one forgotten?");
    expect_failure("basalt check p.bas", 0, "nothing follows THEN");
}

Test(script, the_prompt_numbers_lists_and_loads) {
    write_file("game.bas", "10 PRINT \"playing\"\n");
    expect_output("printf 'AUTO 5,5\\nPRINT 1\\nPRINT 2\\n\\nLIST\\nFILES \"*.bas\"\\nRUN "
                  "\"game\"\\nNEW\\nLOAD game\\nLIST\\nEXIT\\nPRINT 3\\n' | basalt",
                  "5 PRINT 1\n10 PRINT 2\ngame.bas\nplaying\n10 PRINT \"playing\"\n");
}

Test(script, a_mended_line_is_continued) {
    const Outcome outcome = run_with_input(
        "basalt",
        "10 FOR i = 1 TO 3\n20 PRINT 6 / (2 - i)\n30 NEXT i\nRUN\n20 PRINT i\nCONTINUE\n");
    cr_expect_str_eq(outcome.out, "6\n2\n3\n");
}

Test(script, a_reply_can_be_edited) {
    write_file("p.bas", "10 INPUT \"Size: \", n\n20 PRINT \"<\", n, \">\"\n");
    Terminal terminal = terminal_start("basalt p.bas");
    terminal_enter(&terminal, "13\033[D2\n");
    terminal_await(&terminal, "<123>");
    cr_expect_eq(terminal_finish(&terminal), 0);
}

Test(script, gdb_prints_strings_and_arrays) {
    write_file("p.bas", "10 DIM n(2): LET n(1) = 7: LET w$ = \"word\"\n20 PRINT w$, n(1)\n");
    const Outcome outcome = run("basalt build --quiet -g p.bas && gdb -q -batch -ex 'break "
                                "p.bas:2' -ex run -ex 'print s_w' -ex 'print a_n' ./p");
    expect_contains(outcome.out, " \"word\"");
    expect_contains(outcome.out, "= {0, 7, 0}");
}

Test(script, an_entry_function_takes_and_gives_arrays) {
    write_file("p.bas", "10 DIM b(2)\n20 FOR i = 0 TO 2: LET b(i) = a(i) * 2: NEXT i\n");
    write_file(
        "main.c",
        "#include \"p.h\"\n#include <stdio.h>\nint main(void) { double a[] = {1, 2.5, 3}, b[2];\n"
        "twice_variables v = {.a_a = {a, 3, 0}, .a_b = {b, 0, 2}}; twice(NULL, &v, NULL);\n"
        "printf(\"%g %g %zu\\n\", b[0], b[1], v.a_b.count); }\n");
    expect_output("basalt emit --standalone p.bas --entry twice --header p.h -o p.c && cc $CFLAGS "
                  "main.c p.c -lm && ./a.out",
                  "2 5 3\n");
}
