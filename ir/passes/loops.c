#include "ir/passes/inner_loops.h"

// By label: the jumps to it.
static const Span *find_jumps(Arena *arena, const Ir *ir) {
    Span *jumps = NEW_ARRAY(arena, Span, ir->labels.count);
    for (uint32_t i = 0; i < ir->code.count; i++)
        for (uint32_t k = 0; k < ir_target_count(ir, &ir->code.items[i]); k++) {
            Span *span = &jumps[ir_target(ir, &ir->code.items[i], k)];
            *span = (Span){span->last ? span->first : i, i};
        }
    return jumps;
}

static bool is_inner_loop(const Instruction *code, const Span *jumps, Span loop) {
    for (uint32_t i = loop.first; i <= loop.last; i++) {
        if (code[i].op != OP_LABEL || jumps[code[i].target].last == 0)
            continue;
        const Span from = jumps[code[i].target];
        if (from.first < loop.first || (i > loop.first && from.last > i))
            return false;
    }
    return true;
}

Spans find_inner_loops(Arena *arena, const Ir *ir) {
    const Instruction *code = ir->code.items;
    const Span *jumps = find_jumps(arena, ir);
    Spans loops = {0};
    for (uint32_t i = 0; i < ir->code.count; i++) {
        if (!code[i].region || code[i].op != OP_LABEL)
            continue;
        const Span loop = {i, jumps[code[i].target].last};
        if (loop.last > i && is_inner_loop(code, jumps, loop))
            PUSH(arena, loops, loop);
    }
    return loops;
}
