// The program itself stands in for the timer, so that no test depends on a clock.
#include "interpreter/hosted.h"
#include "tests/support/host.h"

TestSuite(profile, SANDBOX);

static const char *tick(void *user, const BasaltValue *arguments, BasaltValue *result) {
    basalt_profile_tick(user);
    result->number = arguments[0].number;
    return NULL;
}

static void expect_row(const char *program, const char *row) {
    Capture capture = {0};
    Basalt *basalt = create_captured(&capture, (BasaltConfig){.dialect = "gwbasic"});
    cr_assert(basalt_define_function(basalt, "tick", "n", tick, basalt));
    load(basalt, program);
    basalt_start_profile(basalt);
    cr_expect_eq(basalt_run_last(basalt), BASALT_OK);
    const char *report = buffer_text(&capture.err).bytes;
    cr_expect(strstr(report, row), "%s", report);
    basalt_destroy(basalt);
}

Test(profile, time_after_a_return_goes_to_the_calling_line) {
    expect_row("10 FOR I=1 TO 20\n20 GOSUB 40: X=TICK(1)+TICK(1)+TICK(1)\n30 NEXT I: END\n"
               "40 X=TICK(1): RETURN\n",
               " 20   75.0%  20 GOSUB");
}

Test(profile, time_goes_to_a_line_that_a_loop_enters_in_the_middle) {
    expect_row("10 FOR I=1 TO 20: X=TICK(1)\n20 NEXT I\n", " 1  100.0%  10 FOR");
    expect_row("10 I=0: WHILE TICK(I)<20\n20 I=I+1: WEND\n", " 1  100.0%  10 I=0");
}
