#include "ir/passes/passes.h"

#include "ir/analysis/cfg.h"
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
    if (!op_compares_and_jumps(code[branch].op) || ir->needs_every_label || code[branch].is_cold)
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

static Label end_of_chain(const Ir *ir, const uint32_t *position, Label label, uint32_t region) {
    enum { FURTHEST = 16 };
    const Instruction *code = ir->code.items;
    uint32_t i = position[label];
    for (int steps = 0; steps < FURTHEST && code[i].region == region; steps++) {
        if (code[i].op == OP_LABEL) {
            i++;
            continue;
        }
        if (code[i].op != OP_JUMP || code[i].is_cold ||
            code[position[code[i].target]].region != region)
            break;
        i = position[code[i].target];
        uint32_t start = i;
        while (ir->labels.items[code[start].target] == NO_INDEX && code[start + 1].op == OP_LABEL &&
               code[start + 1].region == region)
            start++;
        if (ir->labels.items[code[start].target] != NO_INDEX)
            label = code[start].target;
    }
    return label;
}

void thread_jumps(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const uint32_t *position = ir_label_positions(scratch, ir);
    for (Instruction *jump = ir->code.items; jump < ir->code.items + ir->code.count; jump++)
        for (uint32_t k = 0; k < ir_target_count(ir, jump); k++) {
            Label *label = ir_target_place(ir, jump, k);
            *label = end_of_chain(ir, position, *label, jump->region);
        }
    arena_destroy(scratch);
}

// A C compiler would add the truth itself, but the guard on the sum stops it.
static void add_truth(Ir *ir, Instruction *branch, Instruction *sum) {
    if (sum->op != OP_TRY_ADD || sum->result != sum->operands[0] ||
        ir_register(ir, sum->operands[1])->number != 1)
        return;
    sum->op = OP_TRY_COUNT;
    sum->operands[1] = branch->result = ir_add_register(ir, TYPE_INT, STORAGE_TEMPORARY, NULL);
    sum->operands[2] = ir_integer(ir, operation(branch->op)->form == FORM_UNLESS);
    branch->op = comparison_in(branch->op)->value;
    branch->target = NO_INDEX;
}

// Returns whether the move has become needless. The branch takes its work, because a run that
// pauses at the move's statement would go on without the test.
static bool take_extreme(const Ir *ir, Instruction *branch, const Instruction *move) {
    const Reg variable = move->result, value = move->operands[0];
    const bool is_lower =
                   ir_is_same(ir, branch->operands[0], value) && branch->operands[1] == variable,
               is_higher =
                   branch->operands[0] == variable && ir_is_same(ir, branch->operands[1], value);
    if ((branch->op != OP_UNLESS_INT_LESS && branch->op != OP_UNLESS_INT_AT_MOST) ||
        move->op != OP_MOVE || !(is_lower || is_higher))
        return false;
    branch->op = is_lower ? OP_INT_LESSER : OP_INT_GREATER;
    branch->result = variable;
    branch->target = NO_INDEX;
    return true;
}

void remove_short_branches(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const bool *is_target = ir_find_targets(scratch, ir);
    bool *is_kept = NEW_ARRAY(scratch, bool, ir->code.count);
    for (uint32_t i = 0, needless = NO_INDEX; i < ir->code.count; i++) {
        Instruction *branch = &ir->code.items[i];
        is_kept[i] = i != needless;
        if (!branch->region || !op_compares_and_jumps(branch->op))
            continue;
        const uint32_t next = next_operation(ir, i, is_target);
        if (!label_follows(ir, next, branch->target))
            continue;
        add_truth(ir, branch, &ir->code.items[next]);
        if (take_extreme(ir, branch, &ir->code.items[next]))
            needless = next;
    }
    ir_keep_only(ir, is_kept);
    arena_destroy(scratch);
}

void drop_unreachable_code(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const Cfg cfg = cfg_of_program(scratch, ir, (CfgOptions){0});
    bool *is_reached = NEW_ARRAY(scratch, bool, ir->code.count);
    is_reached[0] = true;
    graph_spread(scratch, &cfg.successors, is_reached);
    for (uint32_t i = ir->code.count; i-- > 0;)
        is_reached[i] = is_reached[cfg_block_of(&cfg, i)];
    ir_keep_only(ir, is_reached);
    arena_destroy(scratch);
}
