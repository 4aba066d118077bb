#include "frontend/language/command.h"
#include "frontend/language/help.h"
#include "frontend/language/service.h"
#include "frontend/syntax/keyword.h"
#include "support/ascii.h"
#include "tests/support/host.h"

TestSuite(api, SANDBOX);
TestSuite(help, SANDBOX);

static double number(Basalt *basalt, const char *name) {
    double value = -1;
    cr_assert(basalt_get_number(basalt, name, &value));
    return value;
}

Test(api, refuses_a_bad_configuration) {
    cr_expect_null(basalt_create(&(BasaltConfig){.dialect = "cobol"}));
    cr_expect_null(basalt_create(&(BasaltConfig){.encoding = "runes"}));
}

Test(api, variables_go_in_and_come_out) {
    Capture capture = {.input = "4\n"};
    Basalt *basalt = create_captured(&capture, (BasaltConfig){.dialect = "microsoft"});
    load(basalt, "10 INPUT B: C=A*B: R$=N$+\"!\": PRINT R$");
    cr_expect(basalt_set_number(basalt, "a", 2.5) && basalt_set_text(basalt, "n$", "hi"));
    cr_expect_eq(basalt_run(basalt), BASALT_OK);
    size_t length = 0;
    cr_expect_str_eq(basalt_get_text(basalt, "R$", &length), "hi!");
    cr_expect(length == 3 && number(basalt, "C") == 10 && number(basalt, "unset") == 0);
    cr_expect_str_eq(basalt_get_text(basalt, "unset$", NULL), "");
    cr_expect_str_eq(captured_output(&capture), "? hi!\n");
    cr_expect_not(basalt_set_number(basalt, "N$", 1) || basalt_set_text(basalt, "A", "") ||
                  basalt_set_number(basalt, "1A", 1));
    basalt_destroy(basalt);
}

static const char *halve(void *user, const BasaltValue *arguments, BasaltValue *result) {
    (void)user;
    result->number = arguments[0].number / 2;
    return arguments[0].number < 0 ? "too small" : NULL;
}

Test(api, numbers_take_the_dialects_type) {
    static const struct {
        const char *dialect;
        double expected;
    } samples[] = {{"tinycat", 7}, {"tinybc", 6}, {"tcbasic", 6.5}};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        Basalt *basalt = basalt_create(&(BasaltConfig){.dialect = samples[i].dialect});
        cr_expect(basalt_define_function(basalt, "halve", "n", halve, NULL) &&
                  basalt_set_number(basalt, "A", 7));
        cr_expect_eq(basalt_execute(basalt, "LET B = A / 2 + HALVE(A)"), BASALT_OK);
        cr_expect_eq(number(basalt, "B"), samples[i].expected, "%s", samples[i].dialect);
        basalt_destroy(basalt);
    }
}

Test(api, a_budget_pauses_and_variables_may_change_meanwhile) {
    Basalt *basalt = basalt_create(NULL);
    load(basalt, "10 LET n = n + 1\n20 IF done = 0 THEN GOTO 10");
    basalt_set_budget(basalt, 1000);
    cr_expect_eq(basalt_run(basalt), BASALT_PAUSED);
    cr_expect_float_eq(number(basalt, "n"), 1000, 2);
    cr_expect_eq(basalt_resume(basalt), BASALT_PAUSED);
    cr_expect_float_eq(number(basalt, "n"), 2000, 4);
    cr_expect(basalt_set_number(basalt, "n", 0.5) && basalt_set_number(basalt, "done", 1));
    cr_expect_eq(basalt_resume(basalt), BASALT_OK);
    cr_expect_eq(number(basalt, "n"), 1.5);
    cr_expect_eq(basalt_resume(basalt), BASALT_ERROR);
    cr_expect_eq(basalt_execute(basalt, "WHILE 1: WEND"), BASALT_PAUSED);
    basalt_destroy(basalt);
}

Test(api, an_interrupt_ends_a_nap_and_a_loop) {
    Basalt *basalt = basalt_create(NULL);
    load(basalt, "10 NAP 1000000\n20 GOTO 20");
    basalt_interrupt(basalt);
    cr_expect_eq(basalt_run(basalt), BASALT_INTERRUPTED);
    cr_expect_eq(basalt_execute(basalt, "10"), BASALT_OK);
    basalt_interrupt(basalt);
    cr_expect_eq(basalt_resume(basalt), BASALT_INTERRUPTED);
    basalt_destroy(basalt);
}

Test(api, errors_come_back_as_values) {
    Basalt *basalt = basalt_create(NULL);
    load(basalt, "10 PRINT\n20 PRINT 1 / 0");
    cr_expect_eq(basalt_run(basalt), BASALT_ERROR);
    cr_expect_str_eq(basalt_error(basalt)->message, "p.bas:2: error: division by zero in line 20");
    cr_expect_eq(basalt_error(basalt)->line, 20);
    load(basalt, "5 PRINT (\n6 LET");
    cr_expect_eq(basalt_run(basalt), BASALT_ERROR);
    cr_expect_str_eq(basalt_error(basalt)->message, "p.bas:1:10: error: expected an expression");
    cr_expect_eq(basalt_execute(basalt, "PRINT\nPRINT"), BASALT_ERROR);
    basalt_destroy(basalt);
}

static const char *shout(void *user, const BasaltValue *arguments, BasaltValue *result) {
    result->text = FORMAT("%s%s", arguments[0].text, repeat("!", (size_t)arguments[1].number));
    result->length = strlen(result->text);
    return basalt_execute(user, "PRINT") == BASALT_ERROR ? NULL : "a callback was let in";
}

static const char *tally(void *user, const BasaltValue *arguments, BasaltValue *result) {
    (void)result;
    *(double *)user += arguments[0].number;
    return NULL;
}

Test(api, the_host_adds_functions_and_statements) {
    Capture capture = {0};
    double total = 0;
    Basalt *basalt = create_captured(&capture, (BasaltConfig){.dialect = "tinycat"});
    cr_expect(basalt_define_function(basalt, "Shout$", "sn", shout, basalt) &&
              basalt_define_function(basalt, "halve", "n", halve, NULL) &&
              basalt_define_statement(basalt, "tally", "n", tally, &total));
    cr_expect_not(basalt_define_function(basalt, "HALVE", "n", halve, NULL) ||
                  basalt_define_function(basalt, "sin", "n", halve, NULL) ||
                  basalt_define_statement(basalt, "print", "", tally, NULL) ||
                  basalt_define_statement(basalt, "x", "q", tally, NULL));
    load(basalt, "10 FOR i = 1 TO 4: TALLY halve(i): NEXT i\n20 PRINT SHOUT$(LEFT$(\"hello\", 2), "
                 "halve(4))\n30 PRINT halve(-1)");
    cr_expect_eq(basalt_run(basalt), BASALT_ERROR);
    cr_expect(total == 5);
    cr_expect_str_eq(captured_output(&capture), "he!!\n");
    expect_contains(basalt_error(basalt)->message, "HALVE: too small in line 30");
    cr_expect_eq(basalt_execute(basalt, "TALLY 1, 2"), BASALT_ERROR);
    expect_contains(basalt_error(basalt)->message, "expected 1 argument for TALLY");
    basalt_destroy(basalt);
}

Test(api, the_system_is_out_of_reach_by_default) {
    static const char *const lines[] = {"SHELL \"touch x\"", "SYSTEM 0, 1", "SAVE \"x\"",
                                        "LOAD \"x\""};
    Basalt *basalt = basalt_create(NULL);
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        cr_expect_eq(basalt_execute(basalt, lines[i]), BASALT_ERROR);
        expect_contains(basalt_error(basalt)->message, "not allowed");
        cr_expect(basalt_load_text(basalt, NULL, lines[i], strlen(lines[i])) == BASALT_ERROR ||
                  basalt_run(basalt) == BASALT_ERROR);
        expect_contains(basalt_error(basalt)->message, "not allowed");
    }
    basalt_destroy(basalt);
    expect_output("ls", "");
}

static void expect_help(const Construct *word) {
    for (size_t i = 0; i < DIALECT_COUNT; i++)
        cr_expect(!(word->dialects & dialect_at(i)->member & ~(Dialects)EXPANDED) ||
                      help_find(text_of(word->name), dialect_at(i)),
                  "%s in %s", word->name, dialect_at(i)->name);
}

Test(help, covers_every_word) {
    for (size_t i = 0; keyword_at(i); i++)
        expect_help(&keyword_at(i)->construct);
    for (size_t i = 0; builtin_at(i); i++)
        expect_help(&builtin_at(i)->construct);
    for (size_t i = 0; service_at(i); i++)
        expect_help(&service_at(i)->construct);
    for (size_t i = 0; command_word_at(i); i++)
        expect_help(&(Construct){command_word_at(i), EVERY_DIALECT, 0});
    expect_contains(run_with_input("basalt", "HELP\n").out, "HYPOT2 HYPOT3");
    expect_contains(run_with_input("basalt --dialect gwbasic", "HELP LOCATE\n").out,
                    "counting from 1");
}

Test(help, the_reference_page_is_current) {
    expect_output("echo 'HELP *' | basalt --dialect gwbasic",
                  read_file(project_file("docs/gwbasic-words.md")));
}

Test(help, examples_of_the_pc_run) {
    for (size_t i = 0; help_topic_at(i); i++) {
        const HelpTopic *topic = help_topic_at(i);
        if (!topic->example || (topic->dialects != GW && topic->dialects != QB) ||
            is_listed(text_of("CONT"), topic->words) || strstr(topic->words, "LIST") ||
            is_listed(text_of(topic->words), "LOAD RENUM SAVE"))
            continue;
        write_file("p.bas", FORMAT("10 %s\n20 END\n900 END\n", topic->example));
        const Outcome outcome = run_with_input(
            FORMAT("basalt --dialect %s p.bas", dialect_among(topic->dialects)->name), "1\n");
        cr_expect_eq(outcome.status, 0, "%s: %s", topic->example, outcome.err);
    }
}

Test(help, examples_of_commands_run) {
    Buffer typed = {0};
    for (size_t i = 0;
         help_topic_at(i)->dialects != (EVERY_DIALECT & ~GW) || help_topic_at(i)->words; i++)
        if (help_topic_at(i)->example && help_topic_at(i)->dialects & GW &&
            !is_listed(text_of(help_topic_at(i)->words), "BUILD EDIT AUTO") &&
            !strstr(help_topic_at(i)->words, "BYE"))
            buffer_format(test_arena(), &typed,
                          "NEW\n10 STOP\n20 TOTAL = 1\nSAVE \"GAME\"\nRUN\n%s\n",
                          help_topic_at(i)->example);
    const Outcome outcome = run_with_input("basalt --dialect gwbasic", typed.items);
    cr_expect_eq(outcome.status, 0, "%s", outcome.err);
}

Test(help, examples_of_the_language_work) {
    for (size_t i = 0; help_topic_at(i); i++) {
        const char *example = help_topic_at(i)->example;
        if (!example || help_topic_at(i)->dialects != (EVERY_DIALECT & ~GW) ||
            is_listed(text_of(help_topic_at(i)->words), "AUTO FILES") ||
            command_read(example, true).kind != COMMAND_NONE)
            continue;
        Basalt *basalt = basalt_create(&(BasaltConfig){.allow_shell = true});
        cr_expect_eq(basalt_execute(basalt, example), BASALT_OK, "%s: %s", example,
                     basalt_error(basalt)->message);
        basalt_destroy(basalt);
    }
}

static void expect_despite_pauses(const char *program, const char *out) {
    for (uint64_t budget = 1; budget < 6; budget++) {
        Capture capture = {0};
        Basalt *basalt = create_captured(&capture, (BasaltConfig){.dialect = "microsoft"});
        load(basalt, program);
        basalt_set_budget(basalt, budget);
        for (BasaltStatus status = basalt_run(basalt); status == BASALT_PAUSED;)
            status = basalt_resume(basalt);
        cr_expect_str_eq(captured_output(&capture), out);
        basalt_destroy(basalt);
    }
}

Test(api, a_pause_never_changes_the_result) {
    expect_despite_pauses("10 X=.5\n20 X=X+1\n30 IF X<3 AND Y=0 THEN 20 ELSE PRINT X\n", " 3.5 \n");
    expect_despite_pauses("10 M=5: FOR I=1 TO 20\n20 IF I<M THEN M=I\n30 NEXT: PRINT M\n", " 1 \n");
}
