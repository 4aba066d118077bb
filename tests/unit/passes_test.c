// Each pass alone: what a listing of the IR has before it, and what after.
#include "frontend/program/load.h"
#include "ir/passes/passes.h"
#include "ir/print.h"
#include "ir/verify.h"
#include "support/ascii.h"
#include "tests/support/command.h"

TestSuite(each_pass, SANDBOX);

static Ir *lower(const char *text) {
    Origin origin = {"p.bas", text_of(text)};
    const LoadOptions options = {.dialect = dialect_at(0)};
    Program program;
    cr_assert(program_load(test_arena(), &(Reporter){.io = &(BasaltIo){0}}, &origin, 1, &options,
                           &program));
    const Source source = source_of_lines(test_arena(), &program.script.lines, program.dialect);
    return lower_unit(
        test_arena(),
        analyse_source(test_arena(), &(Settings){.dialect = program.dialect}, &source),
        &(LowerOptions){0});
}

static uint32_t count_of(const Ir *ir, Op op) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < ir->code.count; i++)
        count += ir->code.items[i].op == op;
    return count;
}

// The pass must add such operations if `sign` is 1, and remove them if it is -1.
static void expect_change(const char *name, const char *text, Op op, int sign) {
    Ir *ir = lower(text);
    size_t index = 0;
    for (; strcmp(pass_at(index)->name, name) != 0; index++)
        pass_at(index)->run(ir);
    const char *before = ir_print(test_arena(), ir).bytes;
    const uint32_t count = count_of(ir, op);
    pass_at(index)->run(ir);
    cr_expect_null(ir_verify(ir));
    cr_expect(((int)count_of(ir, op) - (int)count) * sign > 0, "before:\n%s\nafter:\n%s", before,
              ir_print(test_arena(), ir).bytes);
}

Test(each_pass, straighten_turns_a_branch_round) {
    expect_change("straighten", "10 IF a < 1 THEN GOTO 30\n20 PRINT 1\n30 END\n", OP_JUMP, -1);
}

Test(each_pass, specialize_copies_a_loop_on_integers) {
    expect_change("specialize", "10 FOR i = 1 TO 9\n20 LET s = s + i\n30 NEXT i\n", OP_TRY_ADD, 1);
}

Test(each_pass, count_adds_a_truth) {
    expect_change("count", "10 FOR i = 1 TO 9\n20 IF i < s THEN LET s = s + 1\n30 NEXT i\n",
                  OP_TRY_COUNT, 1);
}

Test(each_pass, elements_holds_one_that_the_loop_keeps_reading) {
    expect_change("elements",
                  "10 FOR k = 1 TO 9: FOR i = 1 TO 9\n20 LET a(k) = a(k) + i / 2\n30 NEXT i, k\n",
                  OP_PEEK_REAL, 1);
}

Test(each_pass, ranges_removes_proved_checks) {
    expect_change("ranges", "10 DIM a(9)\n20 FOR i = 1 TO 9\n30 LET a(i) = i\n40 NEXT i\n",
                  OP_OFFSET1, -1);
}

Test(each_pass, unreachable_drops_what_nothing_leads_to) {
    expect_change("unreachable", "10 END\n20 PRINT 1\n", OP_PRINT_NEWLINE, -1);
}

Test(each_pass, the_verifier_finds_a_wrong_type_and_a_missing_label) {
    Ir *ir = lower("10 PRINT a + 1\n20 GOTO 10\n");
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
