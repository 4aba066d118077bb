#include "tests/support/command.h"

TestSuite(cli, SANDBOX);

Test(cli, help_and_version_work_everywhere) {
    expect_output("basalt --version && basalt build -v", "basalt 2.0.0\nbasalt 2.0.0\n");
    expect_contains(run("basalt emit -h").out, "Usage: basalt");
}

Test(cli, the_manual_page_has_every_option) {
    expect_output(FORMAT("sed 's/\\\\-/-/g' %s >page; for option in $(basalt -h | grep -oE -- "
                         "'--[a-z-]+'); do grep -q -- $option page || echo $option; done",
                         project_file("packaging/basalt.1.in")),
                  "");
}

Test(cli, wrong_usage_is_status_2) {
    static const char *const samples[][2] = {{"--bogus", "unknown option --bogus"},
                                             {"-x", "unknown option -x"},
                                             {"build", "expected a file"},
                                             {"--dialect", "--dialect needs a value"},
                                             {"--dialect cobol a", "unknown dialect 'cobol'"},
                                             {"--encoding runes a", "unknown encoding"},
                                             {"run a -o b", "go with build or emit"},
                                             {"emit a --header h", "--header needs --entry"},
                                             {"emit a --entry int", "cannot be the name"},
                                             {"emit a --depfile d", "--depfile needs -o"},
                                             {"renum --step 0 a", "--step needs a whole number"},
                                             {"-1x a", "-N needs"},
                                             {"renum a b", "one file"}};
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        expect_failure(FORMAT("basalt %s", samples[i][0]), 2, samples[i][1]);
}

Test(cli, files_load_in_order) {
    write_file("a.bas", "10 PRINT \"a\"\n30 PRINT 1 / 0\n");
    write_file("-b.bas", "20 PRINT \"b\"\n30 END\n");
    expect_output("basalt run a.bas -- -b.bas", "a\nb\n");
    expect_output("basalt build -o both a.bas ./-b.bas && ./both", "a\nb\n");
    expect_failure("basalt build -o both ./-b.bas a.bas && ./both", 1,
                   "a.bas:2: error: division by zero in line 30");
    expect_output("echo '30 REM' | basalt a.bas -", "a\n");
    expect_failure("basalt a.bas absent.bas", 1, "cannot read absent.bas");
    expect_failure("basalt check .", 1, "Is a directory");
}

Test(cli, includes_are_found_beside_the_file_and_then_here) {
    cr_assert_eq(run("mkdir lib").status, 0);
    write_file("lib/main.bas", "LOAD \"one.bas\"\nLOAD two.bas\n30 PRINT 3\n");
    write_file("lib/one.bas", "10 PRINT 1\n");
    write_file("one.bas", "10 PRINT 0\n");
    write_file("two.bas", "20 PRINT 2\n");
    expect_output("basalt lib/main.bas && basalt build lib/main.bas && ./main",
                  "1\n2\n3\n1\n2\n3\n");
    expect_failure("rm two.bas; basalt lib/main.bas", 1,
                   "lib/main.bas:2: error: cannot read two.bas");
}

Test(cli, commands_in_a_file_run_as_read_but_do_not_compile) {
    write_file("p.bas", "10 PRINT 1\nLIST\nRUN\nNEW\n20 PRINT 2\n");
    expect_output("basalt p.bas", "10 PRINT 1\n1\n2\n");
    expect_failure("basalt build p.bas", 1,
                   "p.bas:2:1: error: LIST is a command, which cannot be compiled");
    write_file("q.bas", "10 PRINT 1\nSAVE \"out\"\n");
    expect_failure("basalt --sandbox q.bas", 1, "SAVE is not allowed in the sandbox");
    expect_output("ls", "p.bas\nq.bas\n");
}

Test(cli, stop_opens_the_prompt_only_when_interpreted) {
    write_file("p.bas", "10 LET a = 1\n20 STOP\n30 PRINT a\n");
    expect_output("printf 'LET a = 5\\nCONTINUE\\n' | basalt p.bas", "5\n");
    expect_failure("basalt build p.bas && echo CONTINUE | ./p", 0, "Stopped at line 20\n");
    expect_output("echo CONTINUE | basalt --dialect microsoft p.bas", "");
}

Test(cli, a_loaded_file_with_errors_can_be_mended) {
    write_file("p.bas", "PRINT \"loading\"\n10 PRINT (\n20 PRINT 2\n");
    const Outcome outcome = run_with_input("basalt -i p.bas", "RUN\n10 PRINT 1\nRUN\n");
    cr_expect_str_eq(outcome.out, "loading\n1\n2\n");
    expect_contains(outcome.err, "p.bas:2:11: error");
    cr_expect_eq(outcome.status, 1);
    expect_failure("echo 'LOAD \"p.bas\"' | basalt", 0, "1 line to mend");
}

Test(cli, load_chooses_the_dialect_and_replaces_or_merges) {
    write_file("classic.bas", "10 A=1: PRINT A\n");
    write_file("more.bas", "20 PRINT 2\n");
    expect_output("printf '5 PRINT 0\\nLOAD more.bas\\nRUN\\nLOAD classic.bas\\nRUN\\n' | basalt",
                  "0\n2\n 1 \n");
}

Test(cli, check_warns_in_the_format_of_compilers) {
    write_file("p.bas", "10 LET unused = unset\n20 FOR i = 1 TO 2\n30 DO\n40 GOTO 99\n50 PRINT "
                        "1\n55 PRINT 2\n60 NEXT j\n70 END\n");
    const Outcome outcome = run("basalt check p.bas 2>&1 | grep warning");
    cr_expect_str_eq(outcome.out, "p.bas:4:9: warning: line 99 does not exist\n"
                                  "p.bas:1:8: warning: variable unused is set but never used\n"
                                  "p.bas:1:17: warning: variable unset is read but never set\n"
                                  "p.bas:5:4: warning: line 50 is unreachable\n"
                                  "p.bas:2:4: warning: FOR without NEXT\n"
                                  "p.bas:3:4: warning: DO without LOOP\n"
                                  "p.bas:7:4: warning: NEXT without FOR\n");
    expect_failure("basalt check p.bas", 0, "warning");
    expect_failure("basalt check --werror p.bas", 1, "--werror");
    expect_output(FORMAT("basalt check --werror %s", project_file("examples/mandelbrot.bas")), "");
}

Test(cli, renum_keeps_the_mode_and_follows_links) {
    write_file("real.bas", "GOTO 7\n  7 GOSUB 3\n\n3 RETURN\n3 GOTO 7\n");
    expect_output("chmod 750 real.bas && ln -s real.bas link.bas && basalt renum --start 5 --step "
                  "2 link.bas && "
                  "stat -c %a real.bas && readlink link.bas && cat real.bas && ls -A",
                  "750\nreal.bas\nGOTO 7\n  7 GOSUB 5\n\n5 RETURN\n5 GOTO 7\nlink.bas\nreal.bas\n");
    write_file("tiny.bas", "9 PR 1\n2 GOTO 9\n9\n");
    expect_output("basalt -100 tiny.bas && cat tiny.bas", "100 PR 1\n110 GOTO 120\n120\n");
    expect_output("echo '1 GOTO 1' | basalt renum -", "10 GOTO 10\n");
    write_file("bad.bas", "1 GOTO (\n");
    expect_failure("basalt renum bad.bas", 1, "expected an expression");
    cr_expect_str_eq(read_file("bad.bas"), "1 GOTO (\n");
}

Test(cli, the_examples_run_in_both_engines) {
    static const char *const samples[][3] = {
        {"mandelbrot", "",
         "   ###############################################################++--......."},
        {"pi", "", "2171226806613001927876611195909216420198\n"},
        {"loan", "1200, 0, 2 * 6\n", "Each month: 100\n"},
        {"calendar", "2024, 2\n", "  26  27  28  29 \n"},
        {"nim", "3,7\n1,3\n", "I WIN."},
        {"maze", "1\n", "steps"},
        {"snake", "q", "Game over"}};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const char *file = project_file(FORMAT("examples/%s.bas", samples[i][0]));
        const Outcome interpreted = run_with_input(FORMAT("basalt %s", file), samples[i][1]);
        expect_contains(interpreted.out, samples[i][2]);
        cr_expect_str_eq(
            run_with_input(FORMAT("basalt build %s -o p && ./p", file), samples[i][1]).out,
            interpreted.out);
    }
}

Test(cli, check_passes_over_declarations_and_pairs_while_with_wend) {
    write_file("p.bas", "10 PRINT A(1); FNA(1)\n15 LET A(1)=1\n20 STOP\n30 DATA 1\n40 DIM A(2)\n"
                        "50 DEF FNA(X)=X\n60 END\n");
    expect_output("basalt check --werror --dialect ecma55 p.bas", "");
    expect_failure("echo '10 WHILE 1' | basalt check --werror -", 1, "WHILE without WEND");
    expect_failure("echo '10 WEND' | basalt check --werror -", 1, "WEND without WHILE");
}
