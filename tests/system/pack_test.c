// `build --with`, and the choice of a target.
#include "tests/support/command.h"

TestSuite(pack, SANDBOX);

static const char SHOW[] = "10 KEY OFF: OPEN \"DATA\\SCORES.TXT\" FOR INPUT AS 1\n"
                           "20 WHILE NOT EOF(1): LINE INPUT #1, A$: PRINT A$: WEND: CLOSE\n";

static void write_suite(const char *program) {
    expect_output("mkdir -p suite/data empty && printf 'old\\r\\n' >suite/data/scores.txt", "");
    write_file("suite/menu.bas", program);
}

Test(pack, a_suite_runs_from_an_empty_folder) {
    write_suite("10 KEY OFF: CHAIN \"SHOW\"\n");
    write_file("suite/SHOW.BAS", SHOW);
    expect_output("basalt build suite/menu.bas --with suite && cd empty && ../menu && ls", "old\n");
}

Test(pack, the_first_write_copies_and_the_folder_wins) {
    write_suite(
        FORMAT("1 OPEN \"DATA\\SCORES.TXT\" FOR APPEND AS 1: PRINT #1, \"new\": CLOSE\n%s", SHOW));
    expect_output("basalt build suite/menu.bas --with suite/data && cd empty && ../menu && ../menu",
                  "old\nnew\nold\nnew\nnew\n");
    expect_output("cat suite/data/scores.txt", "old\r\n");
}

Test(pack, hidden_files_and_links_that_lead_out_stay_out) {
    write_suite(SHOW);
    expect_output("echo PASSWORD | tee secret >suite/.key && ln -s ../secret suite/out && ln -s "
                  ".key suite/in",
                  "");
    expect_failure("basalt build suite/menu.bas --with suite", 0, "it leads out of its folder");
    expect_failure("basalt emit suite/menu.bas >/dev/null; grep -q PASSWORD menu", 1, "");
}

Test(pack, a_file_that_is_left_behind_is_a_warning) {
    write_suite(SHOW);
    expect_failure("basalt build suite/menu.bas", 0, "add --with suite/data/scores.txt");
}

Test(pack, several_programs_are_refused) {
    write_file("a.bas", "10 PRINT 1\n");
    write_file("b.bas", "10 PRINT 2\n");
    expect_failure("basalt build a.bas b.bas", 1, "--with b.bas");
}

Test(pack, bad_requests_name_their_cause) {
    write_file("a.bas", "10 PRINT 1\n");
    expect_failure("basalt build a.bas --with missing", 1, "cannot pack missing");
    expect_failure("basalt build a.bas --target amiga", 2, "amiga");
    expect_failure("truncate -s 67108865 large && basalt build a.bas --with large", 1, "too large");
}
