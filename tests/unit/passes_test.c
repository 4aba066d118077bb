// Each pass alone: what a listing of the IR has before it, and what after.
#include "frontend/program/load.h"
#include "interpreter/vm/merge.h"
#include "ir/passes/passes.h"
#include "ir/pipeline/pipeline.h"
#include "ir/print.h"
#include "ir/verify.h"
#include "support/ascii.h"
#include "tests/support/command.h"

TestSuite(each_pass, SANDBOX);

static const Unit *analyse(const char *text) {
    Origin origin = {"p.bas", text_of(text)};
    const LoadOptions options = {.fallback = dialect_at(0)};
    Program program;
    cr_assert(program_load(test_arena(), &(Reporter){.io = &(BasaltIo){0}}, &origin, 1, &options,
                           &program));
    const Source source = source_of_lines(test_arena(), &program.script.lines, program.dialect);
    return analyse_source(test_arena(), &(Settings){.dialect = program.dialect}, &source);
}

static Ir *lower(const char *text, bool inlines) {
    return lower_unit(test_arena(), analyse(text),
                      &(LowerOptions){.inlines = inlines, .owns_variables = true});
}

static void expect_listing(const Ir *ir, const char *part, const char *when) {
    const char *listing = ir_print(test_arena(), ir).bytes;
    cr_expect(strstr(listing, part), "the listing %s lacks\n%s\nIt is:\n%s", when, part, listing);
}

// `before` and `after` are the parts of the listing that the pass changes.
static void expect_change(const char *name, const char *text, const char *before,
                          const char *after) {
    Ir *ir = lower(text, false);
    size_t index = 0;
    for (; strcmp(pass_at(index)->name, name) != 0; index++)
        pass_at(index)->run(ir);
    expect_listing(ir, before, "before");
    cr_expect_null(strstr(ir_print(test_arena(), ir).bytes, after));
    pass_at(index)->run(ir);
    cr_expect_null(ir_verify(ir));
    expect_listing(ir, after, "after");
}

Test(each_pass, straighten_turns_a_branch_round) {
    expect_change("straighten", "10 IF a < 1 THEN GOTO 30\n20 PRINT 1\n30 END\n",
                  "    unless_less A, 1 -> L1\n"
                  "    jump -> L2\n"
                  "L1:\n",
                  "    if_less A, 1 -> L1\n"
                  "    print_real 1\n");
}

Test(each_pass, unreachable_drops_what_nothing_leads_to) {
    expect_change("unreachable", "10 GOTO 30\n20 PRINT 1\n30 PRINT 2\n",
                  "    jump -> L1\n"
                  "    print_real 1\n"
                  "    print_newline\n"
                  "L1:\n",
                  "    jump -> L1\n"
                  "L1:\n");
}

Test(each_pass, live_ranges_renames_a_variable_that_starts_afresh) {
    expect_change("live-ranges",
                  "10 LET r = 1: IF n THEN LET r = 2\n20 PRINT r: LET r = 3: PRINT r\n",
                  "    R = move 3\n",
                  "    print_real R\n"
                  "    print_newline\n"
                  "    R.1 = move 3\n"
                  "    print_real R.1\n");
}

Test(each_pass, characters_keeps_a_short_string_as_an_integer) {
    expect_change("characters", "10 INPUT a$: LET c$ = LEFT$(a$, 1): PRINT ASC(c$)\n",
                  "    assign C$, t2\n"
                  "    t3 = asc C$\n",
                  "    C$.1 = initial t2, 0\n"
                  "    t3 = initial_asc C$.1\n");
}

Test(each_pass, characters_takes_the_value_of_a_digit) {
    expect_change("characters", "10 INPUT a$: PRINT VAL(MID$(a$, 2, 1))\n", "= val t",
                  "    t2 = initial_at A$, 2\n"
                  "    t3 = initial_val t2\n");
}

Test(each_pass, views_copies_only_a_text_that_changes_before_it_is_read) {
    expect_change("views",
                  "10 INPUT a$: LET b$ = a$: LET c$ = MID$(a$, 2): PRINT c$\n"
                  "20 LET a$ = a$ + \"!\": PRINT b$, a$\n",
                  "    assign C$, t2\n",
                  "    assign B$, A$\n"
                  "    C$.1 = mid_rest A$, 2\n");
}

Test(each_pass, views_points_into_a_reply_once_that_is_copied) {
    expect_change("views", "10 INPUT a$: LET b$ = a$: PRINT b$, a$\n", "    assign B$, A$\n",
                  "    assign A$, t1\n"
                  "    B$.1 = view A$\n");
}

Test(each_pass, versioning_copies_a_loop_on_integers) {
    expect_change("versioning", "10 FOR i = 1 TO 9\n20 LET s = s + i\n30 NEXT i\n",
                  "L1:\n"
                  "    S = add S, I\n",
                  "|   I.3 = try_within I, 1, 1 -> L3\n"
                  "|   enter_loop -> L4\n"
                  "| L4:\n"
                  "|   S.2 = try_add S.2, I.3 -> L5\n");
}

Test(each_pass, versioning_copies_a_loop_of_singles_on_integers) {
    expect_change("versioning",
                  "1 REM DIALECT gwbasic\n10 FOR i = 1 TO 9: s = s + INT(i / 2): NEXT\n",
                  "= bounded_floor_divide I, 2\n", "= try_small_floor_divide I.");
}

Test(each_pass, versioning_takes_the_value_of_a_word_for_whole) {
    expect_change("versioning", "10 INPUT a$: FOR i = 1 TO 9: LET s = s + VAL(a$): NEXT i\n",
                  "= val A$", "= try_val A$");
}

Test(each_pass, versioning_forgets_a_variable_where_nothing_will_read_it) {
    expect_change("versioning",
                  "10 FOR i = 1 TO 9\n20 LET t = i: LET s = s + t\n30 NEXT i\n40 PRINT s\n",
                  "    T = move I\n",
                  "| L5:\n"
                  "|   way_out.5 = move 0\n"
                  "|   jump -> L8\n"
                  "| L6:\n"
                  "|   T.3 = move 0\n");
}

Test(each_pass, subexpressions_holds_one_that_the_loop_keeps_reading) {
    expect_change("subexpressions",
                  "10 FOR k = 1 TO 9: FOR i = 1 TO 9\n20 LET a(k) = a(k) / 2\n30 NEXT i, k\n",
                  "| L5:\n"
                  "|   t2 = offset1 A(), K.3\n"
                  "|   t3 = real_at A(), t2\n",
                  "|   element.4 = peek_real A(), K.3, 0\n"
                  "| L5:\n"
                  "|   t2 = offset1 A(), K.3\n"
                  "|   t3 = move element.4\n");
}

Test(each_pass, subexpressions_holds_the_one_before) {
    expect_change("subexpressions",
                  "10 FOR k = 1 TO 9: FOR i = 1 TO 9\n20 LET a(i) = a(i - 1) / 2\n30 NEXT i, k\n",
                  "|   t4 = real_at A(), t3\n"
                  "|   t5 = quotient t4, 2\n",
                  "|   t5 = move element.4\n"
                  "|   t6 = quotient t5, 2\n"
                  "|   t7 = offset1 A(), I.2\n"
                  "|   set_real_at A(), t7, t6\n"
                  "|   element.5 = move t6\n"
                  "|   element.4 = move element.5\n");
}

Test(each_pass, subexpressions_takes_an_element_past_a_label) {
    expect_change("subexpressions",
                  "10 FOR i = 1 TO 9: LET a(i) = 2\n20 IF i = 5 THEN LET a(i) = 3\n"
                  "30 LET s = a(i): NEXT i\n",
                  "|   S.3 = word_at A(), t7\n", "|   S.3 = move element.4\n");
}

Test(each_pass, subexpressions_takes_a_cell_round_a_loop) {
    expect_change("subexpressions",
                  "1 REM DIALECT tinybc\n10 R = R + 1\n20 @(R) = 0\n30 C = @(R)\n"
                  "40 @(R) = C + 1\n50 IF C < R GOTO 30\n60 IF R < 9 GOTO 10\n",
                  "= try_cell @(), R", "= move element.");
}

Test(each_pass, subexpressions_loads_and_checks_once) {
    expect_change("subexpressions", "10 FOR i = 1 TO 9\n20 LET a(i) = a(i) * a(i) / 2\n30 NEXT i\n",
                  "|   t4 = offset1 A(), I.2\n"
                  "|   t5 = real_at A(), t4\n"
                  "|   t6 = multiply t3, t5\n",
                  "|   t4 = multiply t3, t3\n"
                  "|   t5 = quotient t4, 2\n"
                  "|   set_real_at A(), t2, t5\n");
}

Test(each_pass, branches_adds_a_truth) {
    expect_change("branches", "10 FOR i = 1 TO 9\n20 IF i < s THEN LET s = s + 1\n30 NEXT i\n",
                  "|   unless_int_less I.2, S.3 -> L5\n"
                  "|   S.3 = try_add S.3, 1 -> L6\n",
                  "|   t1 = int_less I.2, S.3\n"
                  "|   S.3 = try_count S.3, t1, 1 -> L5\n");
}

Test(each_pass, branches_takes_a_minimum) {
    expect_change("branches", "10 FOR i = 1 TO 9\n20 IF i < s THEN LET s = i\n30 NEXT i\n",
                  "|   unless_int_less I.2, S.3 -> L5\n"
                  "|   S.3 = move I.2\n",
                  "| L4:\n"
                  "|   S.3 = int_lesser I.2, S.3\n");
}

Test(each_pass, ranges_removes_proved_checks) {
    expect_change("ranges", "10 FOR i = 1 TO 9\n20 LET a(i) = i\n30 NEXT i\n",
                  "|   t3 = offset1 A(), I.2\n"
                  "|   t4 = try_pack I.2 -> L5\n",
                  "|   t3 = move I.2\n"
                  "|   t4 = move I.2\n");
}

Test(each_pass, ranges_learns_of_a_variable_from_a_subscript_beside_it) {
    expect_change("ranges", "10 INPUT t\n20 LET a(t + 1) = 1: LET t = t - 1: GOTO 20\n",
                  "try_subtract T.", "int_subtract T.");
}

Test(each_pass, ranges_knows_that_a_quotient_times_its_divisor_is_near_the_dividend) {
    expect_change("ranges",
                  "10 INPUT x, y\n20 FOR i = 1 TO 9: IF INT(x / y) * y = i THEN PRINT\n30 NEXT i\n",
                  "= try_multiply t", "= int_multiply t");
}

Test(each_pass, propagation_drops_moves) {
    Ir *ir = lower("10 FOR i = 1 TO 9: LET a(i) = 2\n20 IF i = 5 THEN LET a(i) = 3\n"
                   "30 LET s = a(i) + i: NEXT i\n",
                   false);
    version_hot_loops(ir);
    eliminate_subexpressions(ir);
    expect_listing(ir, " = move element.", "before");
    propagate_copies(ir);
    expect_listing(ir, " = try_add element.", "after");
}

Test(each_pass, propagation_drops_the_guard_of_a_sum_that_is_packed) {
    expect_change("propagation", "10 INPUT n\n20 FOR i = 1 TO 9: LET a(i) = i + n: NEXT i\n",
                  "= try_add I.2, N.3", "= int_add I.2, N.3");
}

Test(each_pass, remainders_makes_one_operation_of_three) {
    expect_change("remainders", "10 FOR i = 1 TO 9\n20 LET r = i - INT(i / 3) * 3\n30 NEXT i\n",
                  "|   t1 = natural_divide I.2, 3\n"
                  "|   t2 = int_multiply t1, 3\n"
                  "|   R.3 = int_subtract I.2, t2\n",
                  "| L4:\n"
                  "|   R.3 = natural_mod I.2, 3\n");
}

Test(each_pass, thread_skips_a_jump) {
    expect_change("thread", "10 INPUT a: IF a THEN 30\n20 PRINT\n30 GOTO 10\n",
                  "    if_unequal A, 0 -> L2\n"
                  "    print_newline\n"
                  "L2:\n"
                  "    jump -> L1\n",
                  "    if_unequal A, 0 -> L1\n"
                  "    print_newline\n"
                  "    jump -> L1\n");
}

Test(each_pass, ranges_knows_what_a_table_holds) {
    expect_change("ranges", "10 LET t(2) = 7\n20 FOR i = 1 TO 9: LET a(t(i)) = 1: NEXT i\n",
                  "|   t8 = offset1 A(), t7\n", "|   t8 = move t7\n");
}

Test(each_pass, ranges_knows_the_columns_of_an_array_whose_rows_vary) {
    expect_change("ranges", "10 INPUT n: DIM a(n, 3)\n20 FOR i = 1 TO n: LET a(i, 2) = 1: NEXT i\n",
                  "= offset2 A()", "= shaped_offset A()");
}

Test(each_pass, hoist_checks_both_ends_before_the_loop) {
    expect_change("hoist", "10 INPUT n: DIM a(n)\n20 FOR i = 1 TO n: LET a(i) = 1: NEXT i\n",
                  "| L4:\n"
                  "|   t3 = offset1 A(), I.3\n",
                  "|   t3 = has_element1 A(), I.3\n"
                  "|   if_int_less t3, 1 -> L4\n"
                  "|   t4 = has_element1 A(), limit.4\n"
                  "|   if_int_less t4, 1 -> L4\n"
                  "| L5:\n"
                  "|   t5 = move I.3\n");
}

static const char scaling[] = "REM DIALECT gwbasic\n10 INPUT K: DIM A(99), B(99)\n20 FOR I% = 0 TO "
                              "99: A(I%) = B(I%) * K + .5: NEXT\n30 PRINT A(1)\n";

Test(each_pass, overflow_tests_only_what_is_stored) {
    expect_change("overflow", scaling, "= try_bounded t", "= try_moderate t");
}

Test(each_pass, defer_tests_once_after_the_loop) {
    expect_change("defer", scaling, "= try_moderate t", "= or_immoderate is_immoderate");
}

Test(each_pass, hoist_follows_a_subscript_through_a_variable) {
    expect_change(
        "hoist",
        "10 INPUT n, b: DIM a(99)\n20 FOR k = 1 TO n: LET i = b + k: LET a(i) = 1: NEXT k\n",
        "= offset1 A(), I.", ", 100 -> L");
}

Test(each_pass, versioning_takes_a_quotient_in_a_subscript_for_whole) {
    expect_change("versioning",
                  "10 DIM a(99): FOR i = 2 TO 98 STEP 2: LET h = i / 2: LET a(h + 1) = i: NEXT i\n",
                  "H = quotient I, 2", "= try_divide I.");
}

Test(each_pass, hoist_checks_places_in_a_string) {
    expect_change("hoist",
                  "10 INPUT a$\n20 FOR i = 1 TO 9: IF MID$(a$, i, 1) = \"a\" THEN LET n = i\n"
                  "30 NEXT i\n",
                  "= try_initial_at A$, I", "= initial_within A$, I");
}

Test(each_pass, hoist_checks_places_beside_an_append) {
    expect_change(
        "hoist", "10 INPUT a$\n20 FOR i = 1 TO 9: LET b$ = b$ + MID$(a$, i, 1): NEXT i: PRINT b$\n",
        "= try_initial_at A$, I", "= initial_within A$, I");
}

Test(each_pass, hoist_checks_a_short_total_once) {
    expect_change("hoist",
                  "10 DIM a(99): INPUT a(1)\n20 FOR i = 1 TO 99: LET s = s + a(i): NEXT i\n",
                  "= try_add S.", "= int_add S.");
}

Test(each_pass, the_vm_makes_one_operation_of_a_check_and_its_store) {
    Ir *ir = translate(
        analyse("10 INPUT n, j: DIM a(n)\n20 FOR i = 1 TO n: LET j = a(j): LET a(j) = i: NEXT i\n"),
        &(LowerOptions){.owns_variables = true}, true);
    merge_checked_accesses(ir);
    expect_listing(ir, "= load_word A(), J.", "for the VM");
    expect_listing(ir, "|   store_word A(), J.", "for the VM");
}

static const char *procedures_of(const char *text) {
    const Ir *ir = translate(analyse(text),
                             &(LowerOptions){.owns_variables = true, .for_procedures = true}, true);
    cr_expect_null(ir_verify(ir));
    const char *start = strstr(ir_print(test_arena(), ir).bytes, "\nP");
    return start ? start : "";
}

static const char fibonacci[] = "100 IF n < 2 THEN LET r = n: RETURN\n"
                                "110 LET p = p + 1: LET s(p) = n: LET n = n - 1: GOSUB 100\n"
                                "120 LET n = s(p) - 2: LET s(p) = r: GOSUB 100\n"
                                "130 LET r = r + s(p): LET p = p - 1: RETURN\n";

Test(each_pass, procedures_keep_a_stack_in_variables_unless_it_is_read_outside) {
    const char *listing =
        procedures_of(FORMAT("10 INPUT n: GOSUB 100: PRINT r: END\n%s", fibonacci));
    cr_expect(strstr(listing, " = call -> P") && !strstr(listing, "S()"), "%s", listing);
    listing = procedures_of(FORMAT("10 INPUT n: GOSUB 100: PRINT r, s(1): END\n%s", fibonacci));
    cr_expect(strstr(listing, "set_word_at S()"), "%s", listing);
}

Test(each_pass, procedures_guard_neither_a_count_nor_an_argument) {
    const char *listing =
        procedures_of("10 INPUT n: GOSUB 20: PRINT c: END\n20 IF n = 0 THEN LET c = c + 1: RETURN\n"
                      "30 LET n = n - 1: GOSUB 20: GOSUB 20: LET n = n + 1: RETURN\n");
    cr_expect(strstr(listing, "int_add C.") && !strstr(listing, "try_add") &&
                  !strstr(listing, "try_subtract"),
              "%s", listing);
}

Test(each_pass, procedures_do_not_guard_the_square_of_an_argument) {
    const char *listing = procedures_of(
        "10 INPUT n: GOSUB 20: PRINT c: END\n20 IF k * k > n THEN LET c = c + 1: RETURN\n"
        "30 LET k = k + 1: GOSUB 20: GOSUB 20: LET k = k - 1: RETURN\n");
    cr_expect(strstr(listing, "int_multiply K.") && !strstr(listing, "try_multiply"), "%s",
              listing);
}

Test(each_pass, procedures_do_not_guess_that_a_constant_cancels_a_variable) {
    const char *start = "10 INPUT n, a: GOSUB 20: PRINT x: END\n20 IF n = 0 THEN RETURN\n"
                        "30 LET n = n - 1: LET x = x + a: GOSUB 20: GOSUB 20: LET n = n + 1: ";
    cr_expect(strstr(procedures_of(FORMAT("%sLET x = x - a: RETURN\n", start)), "given"));
    const char *listing = procedures_of(FORMAT("%sLET x = x - 1: RETURN\n", start));
    cr_expect(strstr(listing, "call -> P") && !strstr(listing, "given"), "%s", listing);
}

Test(each_pass, procedures_may_end_a_search_but_not_print_and_return) {
    const char
        *start = "10 INPUT n: GOSUB 20: END\n20 IF n = 7 THEN PRINT n: ",
        *rest = "\n30 IF n > 0 THEN LET n = n - 1: GOSUB 20: GOSUB 20: LET n = n + 1\n40 RETURN\n";
    cr_expect(strstr(procedures_of(FORMAT("%sEND%s", start, rest)), "break_off"));
    cr_expect_str_empty(procedures_of(FORMAT("%sRETURN%s", start, rest)));
}

Test(each_pass, lowering_inlines_a_base_case_that_calls) {
    Ir *ir = lower("10 GOSUB 20: END\n20 IF n = 0 THEN GOSUB 40: RETURN\n"
                   "30 LET n = n - 1: GOSUB 20: RETURN\n40 LET m = 7: RETURN\n",
                   true);
    const char *listing = ir_print(test_arena(), ir).bytes, *found = strstr(listing, "M = move 7");
    cr_expect(found && found < strstr(listing, "push_return"), "%s", listing);
}

Test(each_pass, lowering_keeps_only_the_bounds_that_recursion_may_change) {
    const char *start = "10 GOSUB 20: END\n20 FOR i = 1 TO n: GOSUB 20: NEXT i: ";
    expect_listing(lower(FORMAT("%sLET n = 0: RETURN\n", start), false), "push_bounds", "as it is");
    const Ir *ir = lower(FORMAT("%sLET m = 0: RETURN\n", start), false);
    cr_expect_null(strstr(ir_print(test_arena(), ir).bytes, "push_bounds"));
}

Test(each_pass, lowering_inlines_a_small_subroutine) {
    const char *text = "10 GOSUB 30: GOSUB 30: END\n30 LET a = a + 1: RETURN\n";
    expect_listing(lower(text, false), "    link.1 = move 2\n", "with calls");
    Ir *ir = lower(text, true);
    pass_at(0)->run(ir);
    expect_listing(ir, "    A = add A, 1\n    A = add A, 1\n    end\n", "without");
}

Test(each_pass, lowering_leaves_one_real_call_in_a_cycle_of_two) {
    Ir *ir = lower("10 GOSUB 20: END\n20 IF n THEN GOSUB 30\n25 RETURN\n"
                   "30 LET n = n - 1: GOSUB 20: LET m = 7: RETURN\n",
                   true);
    drop_unreachable_code(ir);
    expect_listing(ir, "push_return depth.1, 1, ", "with the second inlined");
}

Test(each_pass, the_verifier_finds_a_wrong_type_and_a_missing_label) {
    Ir *ir = lower("10 PRINT a + 1\n20 GOTO 10\n", false);
    cr_expect_null(ir_verify(ir));
    for (Instruction *code = ir->code.items; code < ir->code.items + ir->code.count; code++) {
        const Instruction sound = *code;
        if (code->op == OP_ADD)
            code->op = OP_INT_ADD;
        else if (code->op == OP_JUMP)
            code->target = ir_new_label(ir);
        else
            continue;
        cr_expect_not_null(ir_verify(ir));
        *code = sound;
    }
}
