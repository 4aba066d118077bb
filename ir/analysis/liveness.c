#include "ir/analysis/liveness.h"

static void give_bits(const Indexes *variables, uint64_t *bit) {
    uint64_t next = 1;
    for (uint32_t i = 0; i < variables->count; i++)
        if (!bit[variables->items[i]]) {
            bit[variables->items[i]] = next;
            next <<= 1;
        }
}

Liveness find_liveness(Arena *arena, const Ir *ir, const Indexes *variables) {
    Liveness l = {.bit = NEW_ARRAY(arena, uint64_t, ir->registers.count),
                  .live = NEW_ARRAY(arena, uint64_t, ir->code.count)};
    if (!ir_hides_variables(ir) || variables->count == 0)
        return l;
    give_bits(variables, l.bit);
    l.forward = code_graph(arena, ir, true);
    l.backward = graph_reverse(arena, &l.forward);
    Arena *scratch = arena_beside(arena);
    Indexes changed = {0};
    for (uint32_t i = 0; i < ir->code.count; i++) {
        for (int k = ir->code.items[i].op == OP_ASSIGN; k < MAX_OPERANDS; k++)
            l.live[i] |= l.bit[ir->code.items[i].operands[k]];
        if (l.live[i])
            PUSH(scratch, changed, i);
    }
    while (changed.count > 0) {
        const uint32_t later = changed.items[--changed.count];
        for (uint32_t edge = l.backward.first[later]; edge < l.backward.first[later + 1]; edge++) {
            const uint32_t i = l.backward.targets[edge];
            const uint64_t more =
                l.live[later] & ~l.bit[overwritten_by(&ir->code.items[i])] & ~l.live[i];
            l.live[i] |= more;
            if (more)
                PUSH(scratch, changed, i);
        }
    }
    arena_destroy(scratch);
    return l;
}
