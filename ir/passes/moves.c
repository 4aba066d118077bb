#include "ir/passes/moves.h"

#include "ir/analysis/liveness.h"

// A copy into a buffer does not count, since its expression may still hold a part of the source.
// Nor does one from a string that is lent, which may not own its bytes.
static bool copies_whole_string(const Ir *ir, const bool *is_lent, const Instruction *copy) {
    return copy->op == OP_ASSIGN && ir_has_name(ir, copy->operands[0]) &&
           ir_register(ir, copy->operands[1])->type == TYPE_STRING && !is_lent[copy->operands[1]];
}

void move_dead_strings(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const bool *is_lent = ir_find_lent_strings(scratch, ir);
    Indexes copies = {0}, sources = {0};
    for (uint32_t i = 0; i < ir->code.count; i++)
        if (copies_whole_string(ir, is_lent, &ir->code.items[i])) {
            PUSH(scratch, copies, i);
            PUSH(scratch, sources, ir->code.items[i].operands[1]);
        }
    const Liveness liveness = find_liveness(scratch, ir, &sources);
    for (uint32_t i = 0; i < copies.count; i++)
        if (is_dead_before(&liveness, copies.items[i] + 1, sources.items[i]))
            ir->code.items[copies.items[i]].op = OP_EXCHANGE;
    arena_destroy(scratch);
}
