// A host that scripts itself with Basalt.
#include "tests/support/command.h"
#include "tests/support/host.h"

static Capture capture;
static Basalt *basalt;

static void start(void) {
    enter_sandbox();
    capture = (Capture){.arena = test_arena(), .input = ""};
    basalt = create_captured(&capture, (BasaltConfig){0});
}

static void finish(void) {
    basalt_destroy(basalt);
    leave_sandbox();
}

TestSuite(embedding, .init = start, .fini = finish);

static double number_named(const char *name) {
    double value = -1;
    cr_expect(basalt_get_number(basalt, name, &value));
    return value;
}

Test(embedding, an_unnumbered_script_runs_twice) {
    load(basalt, "DEF FN up(x) = x + 1\nLET n = up(n)\n");
    for (int i = 0; i < 3; i++)
        cr_expect_eq(basalt_run(basalt), BASALT_OK, "%s", basalt_error(basalt)->message);
    cr_expect_eq(number_named("n"), 3);
}

// The warning comes from translating, so it shows how often that is done.
Test(embedding, a_program_is_translated_again_only_after_an_edit) {
    load(basalt, "10 LET n = n + 1\n20 IF 0 THEN GOTO 99\n");
    basalt_run(basalt);
    const uint32_t once = capture.err.count;
    basalt_run(basalt);
    cr_expect(once > 0 && capture.err.count == once);
    basalt_execute(basalt, "10 LET n = n * 10");
    basalt_run(basalt);
    cr_expect_eq(capture.err.count, 2 * once);
    cr_expect_eq(number_named("n"), 20);
}

Test(embedding, subroutines_are_called_by_line) {
    load(basalt, "LET n = 1\n10 END\n100 LET n = n * 2: RETURN\n200 LET n = n + 1: RETURN\n");
    for (int i = 0; i < 4; i++)
        cr_expect_eq(basalt_call_line(basalt, i % 2 ? 200 : 100), BASALT_OK);
    cr_expect_eq(number_named("n"), 7);
    cr_expect_eq(basalt_call_line(basalt, 150), BASALT_ERROR);
}

Test(embedding, checking_a_text_leaves_the_program) {
    load(basalt, "10 PRINT 1\n");
    cr_expect_eq(basalt_check_text(basalt, "t", "10 PRINT 2", 10), BASALT_OK);
    cr_expect_eq(basalt_check_text(basalt, "t", "10 PRINT (", 10), BASALT_ERROR);
    expect_contains(basalt_error(basalt)->message, "t:1:");
    basalt_run(basalt);
    cr_expect_str_eq(captured_output(&capture), "1\n");
}

Test(embedding, arrays_and_bytes_pass_both_ways) {
    double values[4] = {1, 2.5, 3};
    BasaltValue value;
    load(basalt,
         "10 FOR i = 0 TO 2: LET a(i) = a(i) * LEN(s$): NEXT i: LET t$(1, 2) = t$(0, 1) + s$\n");
    cr_expect(basalt_set_array(basalt, "a", values, 3));
    cr_expect(basalt_set_value(basalt, "s$", NULL, 0, &(BasaltValue){0, "\0z", 2}));
    cr_expect(basalt_set_value(basalt, "t$", (size_t[]){0, 1}, 2, &(BasaltValue){0, "y", 1}));
    cr_expect_not(basalt_set_value(basalt, "a", (size_t[]){3}, 1, &(BasaltValue){.number = 1}));
    cr_expect_eq(basalt_run(basalt), BASALT_OK);
    cr_expect(basalt_get_array(basalt, "a", values, 4) == 3 && values[1] == 5);
    cr_expect(basalt_get_value(basalt, "t$", (size_t[]){1, 2}, 2, &value) && value.length == 3 &&
              memcmp(value.text, "y\0z", 3) == 0);
    cr_expect_not(basalt_get_value(basalt, "t$", (size_t[]){1}, 1, &value));
}

static const char *note_and_pause(void *seen, const BasaltValue *arguments, BasaltValue *result) {
    (void)arguments;
    basalt_get_value(basalt, "i", NULL, 0, result);
    *(double *)seen = result->number;
    basalt_pause(basalt);
    return NULL;
}

Test(embedding, a_callback_reads_variables_and_pauses) {
    double seen = 0;
    basalt_define_statement(basalt, "YIELD", "", note_and_pause, &seen);
    load(basalt, "10 FOR i = 1 TO 50\n20 YIELD\n30 LET done = i\n40 NEXT i\n");
    BasaltStatus status = basalt_run(basalt);
    for (int i = 1; i <= 50; i++, status = basalt_resume(basalt))
        cr_assert(status == BASALT_PAUSED && seen == i && number_named("done") == i - 1, "%d", i);
    cr_expect_eq(status, BASALT_OK);
}

Test(embedding, the_limit_on_steps_holds_inside_a_statement) {
    Buffer text = {0};
    buffer_format(test_arena(), &text, "1 DEF FN f1(x) = x\n");
    for (int i = 2; i < 60; i++)
        buffer_format(test_arena(), &text, "%d DEF FN f%d(x) = f%d(x) + f%d(x + 1)\n", i, i, i - 1,
                      i - 1);
    load(basalt, FORMAT("%s60 PRINT f59(1)\n", text.items));
    basalt_set_step_limit(basalt, 100000);
    cr_expect_eq(basalt_run(basalt), BASALT_ERROR);
    expect_contains(basalt_error(basalt)->message, "budget");
}

Test(embedding, the_limit_on_memory_covers_the_text) {
    basalt_set_memory_limit(basalt, 1000000);
    const char *text = repeat("PRINT 1 + 2 + 3\n", 50000);
    cr_expect(basalt_load_text(basalt, NULL, text, strlen(text)) == BASALT_ERROR ||
              basalt_run(basalt) == BASALT_ERROR);
    expect_contains(basalt_error(basalt)->message, "out of memory");
}

Test(embedding, procedures_are_called_by_name) {
    load(basalt,
         "DIM SHARED rate\nrate = 3\nFUNCTION Scaled& (n%)\nScaled& = n% * rate\nEND FUNCTION\n"
         "SUB Shout (s$, times%)\ns$ = UCASE$(s$): times% = times% + 1\nEND SUB\n");
    BasaltValue result, number = {20000, NULL, 0}, pair[] = {{0, "hi", 2}, {1, NULL, 0}};
    cr_expect_eq(basalt_run(basalt), BASALT_OK);
    cr_expect_eq(basalt_call_procedure(basalt, "scaled&", &number, 1, &result), BASALT_OK);
    cr_expect_eq(result.number, 60000);
    cr_expect_eq(basalt_call_procedure(basalt, "Shout", pair, 2, NULL), BASALT_OK);
    cr_expect(strcmp(pair[0].text, "HI") == 0 && pair[1].number == 2);
    cr_expect_eq(basalt_call_procedure(basalt, "Shout", pair, 1, NULL), BASALT_ERROR);
    cr_expect_eq(basalt_call_procedure(basalt, "Scaled", pair, 1, NULL), BASALT_ERROR);
    cr_expect_eq(basalt_call_procedure(basalt, "Whisper", NULL, 0, NULL), BASALT_ERROR);
    number.number = 40000;
    cr_expect_eq(basalt_call_procedure(basalt, "Scaled", &number, 1, &result), BASALT_ERROR);
    expect_contains(basalt_error(basalt)->message, "Overflow");
}
