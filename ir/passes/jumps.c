#include "ir/passes/jumps.h"

#include "ir/comparison.h"

// Whether only labels of the same region lie between instruction `from` and this one.
static bool label_follows(const Ir *ir, uint32_t from, Label label) {
    const Instruction *code = ir->code.items;
    for (uint32_t i = from + 1;
         i < ir->code.count && code[i].op == OP_LABEL && code[i].region == code[from].region; i++)
        if (code[i].target == label)
            return true;
    return false;
}

static uint32_t next_operation(const Ir *ir, uint32_t index, const bool *is_target) {
    do
        index++;
    while (ir->code.items[index].op == OP_LABEL && !is_target[ir->code.items[index].target]);
    return index;
}

// `if c goto a; goto b; a:` is `if not c goto b`. Within one line only, because a program can be
// made to go on from the start of any line, and not at all in one that is resumed from an edit.
// Returns the index of the jump, or NO_INDEX.
static uint32_t jump_to_absorb(const Ir *ir, uint32_t branch, const bool *is_target) {
    const Instruction *code = ir->code.items;
    if (!op_compares_and_jumps(code[branch].op) || ir->needs_every_label)
        return NO_INDEX;
    const uint32_t i = next_operation(ir, branch, is_target);
    const bool fits = code[i].op == OP_JUMP && code[i].at == code[branch].at &&
                      code[i].region == code[branch].region;
    return fits && label_follows(ir, i, code[branch].target) ? i : NO_INDEX;
}

void straighten_jumps(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const bool *is_target = ir_find_targets(scratch, ir);
    bool *is_kept = NEW_ARRAY(scratch, bool, ir->code.count);
    uint32_t next_kept = 0;
    for (uint32_t i = 0; i < ir->code.count; i++) {
        Instruction *instruction = &ir->code.items[i];
        const bool jumps = instruction->op == OP_JUMP || instruction->op == OP_ENTER_LOOP;
        is_kept[i] = i >= next_kept && !(jumps && label_follows(ir, i, instruction->target));
        const uint32_t jump = jump_to_absorb(ir, i, is_target);
        if (jump != NO_INDEX) {
            instruction->op = opposite_branch(instruction->op);
            instruction->target = ir->code.items[jump].target;
            instruction->is_cold = ir->code.items[jump].is_cold;
            next_kept = jump + 1;
        }
    }
    ir_keep_only(ir, is_kept);
    arena_destroy(scratch);
}

// A C compiler would add the truth itself, but the guard on the sum stops it.
void count_without_branches(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const bool *is_target = ir_find_targets(scratch, ir);
    for (uint32_t i = 0; i < ir->code.count; i++) {
        Instruction *branch = &ir->code.items[i];
        if (!branch->region || !op_compares_and_jumps(branch->op))
            continue;
        const uint32_t next = next_operation(ir, i, is_target);
        Instruction *sum = &ir->code.items[next];
        if (sum->op != OP_TRY_ADD || sum->result != sum->operands[0] ||
            ir_register(ir, sum->operands[1])->number != 1 ||
            !label_follows(ir, next, branch->target))
            continue;
        sum->op = OP_TRY_COUNT;
        sum->operands[1] = branch->result = ir_add_register(ir, TYPE_INT, STORAGE_TEMPORARY, NULL);
        sum->operands[2] = ir_integer(ir, operation(branch->op)->form == FORM_UNLESS);
        branch->op = comparison_in(branch->op)->value;
        branch->target = NO_INDEX;
    }
    arena_destroy(scratch);
}

void drop_unreachable_code(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const Graph graph = code_graph(scratch, ir, true);
    bool *is_reached = NEW_ARRAY(scratch, bool, ir->code.count);
    is_reached[0] = true;
    graph_spread(scratch, &graph, is_reached);
    ir_keep_only(ir, is_reached);
    arena_destroy(scratch);
}
