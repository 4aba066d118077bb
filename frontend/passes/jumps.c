// Tidies the jumps that lowering and the other passes leave behind.
#include "frontend/passes/passes.h"

// Whether only labels of the same region lie between instruction `from` and this one.
static bool label_follows(const Ir *ir, uint32_t from, Label label) {
    const Instruction *code = ir->code.items;
    for (uint32_t i = from + 1;
         i < ir->code.count && code[i].op == OP_LABEL && code[i].region == code[from].region; i++)
        if (code[i].target == label)
            return true;
    return false;
}

// `if c goto a; goto b; a:` is `if not c goto b`. Within one line only, because a program can be
// made to go on from the start of any line. Returns the index of the jump, or NO_INDEX.
static uint32_t jump_to_absorb(const Ir *ir, uint32_t branch, const bool *is_target) {
    const Instruction *code = ir->code.items;
    const Form form = operation(code[branch].op)->form;
    if (form != FORM_IF && form != FORM_UNLESS)
        return NO_INDEX;
    uint32_t i = branch + 1;
    while (code[i].op == OP_LABEL && !is_target[code[i].target])
        i++;
    const bool fits = code[i].op == OP_JUMP && code[i].at == code[branch].at &&
                      code[i].region == code[branch].region;
    return fits && label_follows(ir, i, code[branch].target) ? i : NO_INDEX;
}

void straighten_jumps(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const bool *is_target = ir_find_targets(scratch, ir);
    bool *is_kept = NEW_ARRAY(scratch, bool, ir->code.count);
    uint32_t absorbed = NO_INDEX;
    for (uint32_t i = 0; i < ir->code.count; i++) {
        Instruction *instruction = &ir->code.items[i];
        const bool jumps = instruction->op == OP_JUMP || instruction->op == OP_ENTER_LOOP;
        is_kept[i] = i != absorbed && !(jumps && label_follows(ir, i, instruction->target));
        const uint32_t jump = jump_to_absorb(ir, i, is_target);
        if (jump != NO_INDEX) {
            ir_invert(instruction);
            instruction->target = ir->code.items[jump].target;
            instruction->is_cold = ir->code.items[jump].is_cold;
            absorbed = jump;
        }
    }
    ir_keep_only(ir, is_kept);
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
