#include "ir/passes/rounds.h"

#include "ir/passes/loops.h"

typedef struct Count {
    Reg variable;
    int64_t rounds;
} Count;

static void rewrite(Ir *ir, const Instruction *original, Count count) {
    ir->stamp = ir_stamp_of(original);
    if (original->op == OP_LABEL) {
        ir_move(ir, count.variable, ir_integer(ir, 0));
        PUSH(ir->arena, ir->code, *original);
        return;
    }
    ir_move(ir, count.variable, APPLY(ir, OP_INT_ADD, count.variable, ir_integer(ir, 1)));
    ir_branch(ir, OP_IF_INT_LESS, count.variable, ir_integer(ir, count.rounds), original->target);
}

void count_short_loops(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const Spans loops = find_small_loops(scratch, ir);
    const bool *is_target = ir_find_targets(scratch, ir);
    const Code code = ir_set_code_aside(scratch, ir);
    Count *counts = NEW_ARRAY(scratch, Count, code.count); // for a loop's header and its test
    for (const Span *loop = loops.items; loop < loops.items + loops.count; loop++) {
        const Counter counter = find_counter(ir, code.items, is_target, *loop);
        if (counter.few_rounds && !ir_is_constant(ir, counter.limit))
            counts[loop->first] = counts[loop->last] =
                (Count){ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "round"), counter.few_rounds};
    }
    for (uint32_t i = 0; i < code.count; i++) {
        if (counts[i].variable)
            rewrite(ir, &code.items[i], counts[i]);
        else
            PUSH(ir->arena, ir->code, code.items[i]);
    }
    arena_destroy(scratch);
}
