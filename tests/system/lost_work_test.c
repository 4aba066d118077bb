// No command may cost a user a file, a part of one, or a line that was typed.
#include "tests/support/terminal.h"

#include <glob.h>

TestSuite(lost_work, SANDBOX);

Test(lost_work, no_output_replaces_another_programs_source) {
    static const char *const outputs[] = {
        "build a.bas -o other", "emit a.bas -o other", "emit a.bas -o a.c --depfile other",
        "emit a.bas --entry f --header other", "emit a.bas -o b.BAS"};
    write_file("a.bas", "10 END\n");
    write_file("b.BAS", "to do\n");
    write_file("other", "PRINT 1\n20 PRINT (\n");
    for (size_t i = 0; i < COUNT_OF(outputs); i++)
        expect_failure(FORMAT("basalt %s", outputs[i]), 1, "would overwrite the source");
    expect_output("cat other b.BAS", "PRINT 1\n20 PRINT (\nto do\n");
    expect_output("for i in 1 2; do basalt emit a.bas -o a.c --depfile a.d || exit; done", "");
}

Test(lost_work, generated_c_with_a_long_text_is_not_taken_for_a_source) {
    expect_output("printf '10 PRINT \"%05000d\"\\n' 0 >a.bas && "
                  "basalt emit a.bas -o a.c && basalt emit a.bas -o a.c",
                  "");
}

Test(lost_work, links_the_group_and_the_acl_are_kept) {
    write_file("p.bas", "1 END\n");
    expect_output("ln p.bas twin && basalt renum p.bas && printf '20 END\nSAVE\n' | basalt -i "
                  "p.bas && cat twin && rm twin && ls -A",
                  "10 END\n20 END\np.bas\n");
    if (run("chgrp 1 p.bas && setfacl -m u:2:r p.bas").status != 0)
        skip_test("this user or file system cannot set them");
    const char *before = run("getfacl -n p.bas").out;
    expect_output("basalt -5 p.bas && getfacl -n p.bas", before);
    expect_output("echo SAVE | basalt -i p.bas && getfacl -n p.bas", before);
}

Test(lost_work, an_encoding_keeps_the_last_character_and_holds_for_a_new_name) {
    write_file("p.bas", "1 REM abc");
    expect_output("basalt renum --encoding CP1258 p.bas && cat p.bas", "10 REM abc");
    expect_output("printf '10 REM é\nSAVE new.bas\n' | basalt --encoding CP850 && cat new.bas",
                  "10 REM \x82\n");
}

Test(lost_work, a_file_with_few_numbers_is_saved_and_renumbered_whole) {
    write_file("p.bas", "PRINT 1\n50 LET N=N+1\nIF N<2 THEN GOTO 50\n7 PRINT N\n");
    expect_output("printf 'RENUM\nSAVE\nRUN\n' | basalt -i p.bas && cat p.bas",
                  "1\n2\nPRINT 1\n10 LET N=N+1\nIF N<2 THEN GOTO 10\n20 PRINT N\n");
}

Test(lost_work, load_and_new_ask_on_a_terminal) {
    write_file("p.bas", "10 PRINT 5\n");
    write_file("more.bas", "20 PRINT 6\n");
    Terminal terminal = terminal_start("basalt");
    terminal_at_prompt(&terminal, "10 PRINT 111 * 3\r");
    terminal_at_prompt(&terminal, "LOAD more.bas\r");
    terminal_await(&terminal, "merged into the program");
    for (int i = 0; i < 2; i++) {
        terminal_at_prompt(&terminal, i ? "NEW\r" : "LOAD p.bas\r");
        terminal_await(&terminal, "Drop them?");
        terminal_enter(&terminal, "\r");
    }
    terminal_at_prompt(&terminal, "RUN\r");
    terminal_await(&terminal, "333");
    terminal_at_prompt(&terminal, "NEW\r");
    terminal_await(&terminal, "Drop them?");
    terminal_enter(&terminal, "y\r");
    terminal_at_prompt(&terminal, "BYE\r");
    cr_expect_eq(terminal_finish(&terminal), 0);
}

Test(lost_work, two_prompts_share_their_history) {
    Terminal prompts[] = {terminal_start("basalt"), terminal_start("basalt")};
    terminal_await(&prompts[1], "HELP explains");
    for (int i = 0; i < 2; i++) {
        terminal_at_prompt(&prompts[i], i ? "LET second=1\r" : "LET first=1\r");
        terminal_at_prompt(&prompts[i], "\004");
        cr_expect_eq(terminal_finish(&prompts[i]), 0);
    }
    expect_output("grep -c 'first\\|second' $XDG_STATE_HOME/basalt/history", "2\n");
}

// The files in released/ were written by SAVE in 1.0.0, and each .out is what that release printed.
Test(lost_work, files_that_a_release_saved_still_open_whole) {
    glob_t files = {0};
    cr_assert_eq(glob(project_file("tests/released/*.bas"), 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        expect_output(FORMAT("basalt '%s'", path),
                      read_file(FORMAT("%.*sout", (int)strlen(path) - 3, path)));
        expect_output(
            FORMAT("cp '%s' p.bas && echo SAVE | basalt -i p.bas >/dev/null && cmp p.bas '%s'",
                   path, path),
            "");
    }
    globfree(&files);
}
