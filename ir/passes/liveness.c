#include "ir/passes/liveness.h"

static void choose_variables(const Ir *ir, const HotLoops *loops, uint64_t *bit) {
    uint64_t next = 1;
    for (uint32_t i = 0; i < loops->count; i++)
        for (uint32_t k = 0; k < loops->items[i].members.count; k++) {
            const Reg result = ir->code.items[loops->items[i].members.items[k]].result;
            if (ir_register(ir, result)->storage >= STORAGE_HIDDEN && !bit[result]) {
                bit[result] = next;
                next <<= 1;
            }
        }
}

Liveness find_liveness(Arena *arena, const Ir *ir, const HotLoops *loops) {
    const Liveness l = {NEW_ARRAY(arena, uint64_t, ir->registers.count),
                        NEW_ARRAY(arena, uint64_t, ir->code.count)};
    if (!ir_hides_variables(ir))
        return l;
    choose_variables(ir, loops, l.bit);
    Arena *scratch = arena_beside(arena);
    const Graph forward = code_graph(scratch, ir, true),
                backward = graph_reverse(scratch, &forward);
    Indexes changed = {0};
    for (uint32_t i = 0; i < ir->code.count; i++) {
        for (int k = 0; k < MAX_OPERANDS; k++)
            l.live[i] |= l.bit[ir->code.items[i].operands[k]];
        if (l.live[i])
            PUSH(scratch, changed, i);
    }
    while (changed.count > 0) {
        const uint32_t later = changed.items[--changed.count];
        for (uint32_t edge = backward.first[later]; edge < backward.first[later + 1]; edge++) {
            const uint32_t i = backward.targets[edge];
            const uint64_t more = l.live[later] & ~l.bit[ir->code.items[i].result] & ~l.live[i];
            l.live[i] |= more;
            if (more)
                PUSH(scratch, changed, i);
        }
    }
    arena_destroy(scratch);
    return l;
}
