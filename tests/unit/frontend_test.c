// The stages from text to IR, each looked at directly.
#include "frontend/analysis/loops.h"
#include "frontend/analysis/returns.h"
#include "frontend/program/load.h"
#include "frontend/syntax/lexer.h"
#include "ir/pipeline/pipeline.h"
#include "support/ascii.h"
#include "tests/support/command.h"

TestSuite(lexer, SANDBOX);
TestSuite(parser, SANDBOX);
TestSuite(analysis, SANDBOX);
TestSuite(passes, SANDBOX);

static const Unit *analyse(const char *dialect, const char *text) {
    const BasaltIo silent = {0};
    const LoadOptions options = {.dialect = dialect_named(text_of(dialect))};
    Program program;
    cr_assert(program_load(test_arena(), &(Reporter){.io = &silent},
                           &(Origin){"p.bas", text_of(text)}, 1, &options, &program));
    const Source source = source_of_lines(test_arena(), &program.script.lines, program.dialect);
    const Unit *unit =
        analyse_source(test_arena(), &(Settings){.dialect = program.dialect}, &source);
    cr_assert_eq(unit_error_count(unit), 0, "%s", text);
    return unit;
}

Test(lexer, takes_the_longest_lexeme) {
    static const struct {
        const char *text;
        LexemeKind kind;
        size_t length;
    } samples[] = {{"A1_b$(", LEXEME_WORD, 5},       {"1.5E-3x", LEXEME_NUMBER, 6},
                   {"1ELSE", LEXEME_NUMBER, 1},      {"< >", LEXEME_OPERATOR, 3},
                   {"\"a\"\"b\"", LEXEME_STRING, 3}, {"\"a", LEXEME_OPEN_STRING, 2},
                   {"π2", LEXEME_SYMBOL, 2},         {"€", LEXEME_STRAY, 3},
                   {" \t\xC2\xA0", LEXEME_END, 0}};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const Lexeme lexeme = lex(samples[i].text);
        cr_expect(lexeme.kind == samples[i].kind && lexeme.span.length == samples[i].length, "%s",
                  samples[i].text);
    }
}

static const char *bracketed(const Expr *expr) {
    static const char *const signs[] = {"",   "+",   "-",   "*",   "/", "\\", "%",
                                        "^",  "-",   "<",   "<=",  ">", ">=", "=",
                                        "<>", "xor", "eqv", "imp", "&", "|",  "!"};
    const Expr *left = expr->operands.first;
    if (expr->kind != EXPR_OPERATOR)
        return FORMAT("%.*s", (int)expr->text.length, expr->text.bytes);
    return left->next ? FORMAT("(%s%s%s)", bracketed(left), signs[expr->op], bracketed(left->next))
                      : FORMAT("(%s%s)", signs[expr->op], bracketed(left));
}

static const char *tree_of(const char *dialect, const char *expression) {
    const Unit *unit = analyse(dialect, FORMAT("10 LET X = %s", expression));
    return bracketed(unit->statements.items[unit->program_start].list.first);
}

Test(parser, groups_by_the_dialects_precedence) {
    cr_expect_str_eq(tree_of("tinycat", "-A^B^C"), "((-A)^(B^C))");
    cr_expect_str_eq(tree_of("tcbasic", "-A^B^C"), "(-(A^(B^C)))");
    cr_expect_str_eq(tree_of("microsoft", "-A^B^C*D"), "((-((A^B)^C))*D)");
    cr_expect_str_eq(tree_of("tinycat", "NOT A = B + C MOD D OR E AND F"),
                     "((!(A=(B+(C%D))))|(E&F))");
}

Test(parser, makes_if_and_else_forward_jumps) {
    const Unit *unit = analyse("microsoft", "10 IF A THEN IF B THEN END ELSE STOP\n20 END");
    const Statement *first = &unit->statements.items[unit->program_start];
    cr_expect_eq(first[0].partner, unit->program_start + 5);
    cr_expect_eq(first[1].partner, unit->program_start + 4);
    cr_expect(first[3].kind == STATEMENT_ELSE && first[3].partner == unit->program_start + 5);
}

static bool needs_loop_stack(const char *text) {
    const Flow flow = flow_build(test_arena(), analyse("tinycat", text), false);
    return loops_pair(test_arena(), &flow).needs_stack;
}

Test(analysis, pairs_loops_only_where_every_path_agrees) {
    cr_expect_not(needs_loop_stack(
        "10 FOR I=1 TO 9: DO: GOSUB 40: IF I=3 THEN 10\n20 LOOP UNTIL I: NEXT I: END\n40 RETURN"));
    cr_expect(needs_loop_stack("10 IF A THEN 30\n20 FOR I=1 TO 9\n30 NEXT I"));
    cr_expect(needs_loop_stack("10 FOR I=1 TO 9: IF A THEN FOR J=1 TO 9\n20 NEXT"));
    cr_expect_not(needs_loop_stack("10 FOR I=1 TO N: GOSUB 10: NEXT I: RETURN"));
}

Test(analysis, finds_the_callers_of_each_return) {
    const Unit *unit = analyse(
        "tinycat",
        "10 GOSUB 20: GOSUB 30: GOSUB 30: END\n20 IF A THEN 40 ELSE RETURN\n30 RETURN\n40 END");
    const Flow flow = flow_build(test_arena(), unit, false);
    const Loops loops = loops_pair(test_arena(), &flow);
    const Returns returns = returns_group(test_arena(), &flow, &loops);
    cr_assert_eq(returns.groups.count, 2);
    cr_expect_eq(returns.groups.items[0].callers.count, 1);
    cr_expect_eq(returns.groups.items[1].callers.count, 2);
    cr_expect(returns.needs_no_stack);
}

// How often the operation stands in the specialised loops.
static uint32_t count_in_loops(const char *dialect, const char *text, Op op) {
    const Ir *ir = translate(analyse(dialect, text), &(LowerOptions){0}, true);
    uint32_t count = 0;
    for (uint32_t i = 0; i < ir->code.count; i++)
        count += ir->code.items[i].region && ir->code.items[i].op == op;
    return count;
}

Test(passes, whole_variables_become_integers_and_others_do_not) {
    const char *text = "10 INPUT N: FOR I=1 TO N: S=S+I*I: F=F+I/3: NEXT I";
    cr_expect_eq(count_in_loops("tinycat", text, OP_TRY_MULTIPLY), 1);
    cr_expect_eq(count_in_loops("tinycat", text, OP_TRY_ADD), 1);
    cr_expect_eq(count_in_loops("tinycat", text, OP_ADD), 1);
}

Test(passes, tagged_numbers_lose_their_tags) {
    const char *text = "10 FOR I=1 TO 9\n20 LET F=F*0.5+I\n30 NEXT I";
    cr_expect_eq(count_in_loops("tcbasic", text, OP_SINGLE_ADD), 1);
    cr_expect_eq(count_in_loops("tcbasic", text, OP_MIXED_ADD), 0);
}

Test(passes, subscripts_in_a_proved_range_are_not_checked) {
    const char *text = "10 DIM A(100): FOR I=0 TO 100: A(I)=A(I+1)/2: NEXT I";
    cr_expect_eq(count_in_loops("microsoft", text, OP_SET_REAL_AT), 1);
    cr_expect_eq(count_in_loops("microsoft", text, OP_OFFSET1), 1);
}

Test(passes, arrays_are_packed_unless_a_fraction_can_reach_them) {
    const char *text = "10 FOR I=1 TO 9: A(I)=I*2: W(I)=I*I: X=I/3: B(I)=X: C(I)=B(I-1): NEXT I";
    cr_expect_eq(count_in_loops("microsoft", text, OP_SET_WHOLE_AT), 1);
    cr_expect_eq(count_in_loops("microsoft", text, OP_SET_WORD_AT), 1);
    cr_expect_eq(count_in_loops("microsoft", text, OP_UNPACK), 2);
}

Test(passes, a_remainder_is_known_to_be_a_valid_subscript) {
    const char *text = "10 INPUT S: FOR I=1 TO 9: S=S*7-I: A(S-INT(S/11)*11)=.5: NEXT I";
    cr_expect_eq(count_in_loops("microsoft", text, OP_SET_REAL_AT), 1);
    cr_expect_eq(count_in_loops("microsoft", text, OP_OFFSET1), 0);
}

Test(passes, a_variable_that_is_set_once_serves_as_a_constant) {
    const char *text = "10 N=50: DIM A(N+1)\n20 FOR I=0 TO N: A(I+1)=.5: NEXT I";
    cr_expect_eq(count_in_loops("microsoft", text, OP_SET_REAL_AT), 2);
    cr_expect_eq(count_in_loops("microsoft", text, OP_OFFSET1), 1, "only in the careful copy");
}

Test(passes, halving_an_even_number_stays_in_integers) {
    const char *text = "10 INPUT X\n20 IF X/2=INT(X/2) THEN X=X/2: GOTO 20";
    cr_expect_eq(count_in_loops("microsoft", text, OP_TRY_IS_MULTIPLE), 1);
    cr_expect_eq(count_in_loops("microsoft", text, OP_TRY_DIVIDE), 1);
}

Test(passes, one_guard_watches_a_whole_expression_for_overflow) {
    const char *text = "10 LET X=.5\n20 LET X=X*X*.3+X/.7-.1\n30 GOTO 20";
    cr_expect_eq(count_in_loops("ecma55", text, OP_TRY_FINITE), 1);
}

Test(passes, an_element_that_a_loop_adds_to_is_not_loaded_again) {
    const char *text = "10 FOR I=1 TO 9: FOR K=1 TO 9: C(I)=C(I)+K/2: NEXT K,I";
    cr_expect_eq(count_in_loops("microsoft", text, OP_PEEK_REAL), 1);
    cr_expect_eq(count_in_loops("microsoft", text, OP_REAL_AT), 0);
}

Test(passes, a_conditional_count_needs_no_branch) {
    const char *text = "10 INPUT N: FOR I=1 TO N: IF RND(1)<.5 THEN C=C+1\n20 NEXT I";
    cr_expect_eq(count_in_loops("microsoft", text, OP_TRY_COUNT), 1);
}

Test(passes, a_loop_that_only_prints_is_left_alone) {
    cr_expect_eq(count_in_loops("tinycat", "10 FOR I=1 TO 9: PRINT I: NEXT I", OP_PRINT_REAL), 0);
}
