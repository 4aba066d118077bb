#include "ir/passes/rounds.h"

#include "ir/analysis/loops.h"

typedef struct Count {
    Reg variable;
    int64_t iterations;
} Count;

static void rewrite(Ir *ir, const Instruction *original, Count count) {
    ir->stamp = ir_stamp_of(original);
    if (original->op == OP_LABEL) {
        ir_move(ir, count.variable, ir_integer(ir, 0));
        PUSH(ir->arena, ir->code, *original);
        return;
    }
    ir_move(ir, count.variable, APPLY(ir, OP_INT_ADD, count.variable, ir_integer(ir, 1)));
    ir_branch(ir, OP_IF_INT_LESS, count.variable, ir_integer(ir, count.iterations),
              original->target);
}

void count_short_loops(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const Spans loops = find_small_loops(scratch, ir);
    const bool *is_target = ir_find_targets(scratch, ir);
    const Code code = ir_set_code_aside(scratch, ir);
    Count *counts = NEW_ARRAY(scratch, Count, code.count); // for a loop's header and its test
    for (uint32_t i = 0; i < loops.count; i++) {
        const Span loop = loops.items[i];
        const Counter counter = find_counter(ir, code.items, is_target, loop);
        if (counter.trip_count && !ir_is_constant(ir, counter.limit))
            counts[loop.first] = counts[loop.last] =
                (Count){ir_add_local(ir, TYPE_INT, "iteration"), counter.trip_count};
    }
    for (uint32_t i = 0; i < code.count; i++) {
        if (counts[i].variable)
            rewrite(ir, &code.items[i], counts[i]);
        else
            PUSH(ir->arena, ir->code, code.items[i]);
    }
    arena_destroy(scratch);
}

// Whether each iteration ends by raising a whole counter, and comparing it with a steady double.
static bool has_real_limit(const Ir *ir, const Instruction *code, Span loop) {
    const Instruction *test = &code[loop.last], *conversion = test - 1;
    if (test->op != OP_IF_AT_MOST || conversion->op != OP_INT_TO_REAL ||
        conversion->result != test->operands[0] || !ir_is_temporary(ir, conversion->result))
        return false;
    return conversion[-1].result == conversion->operands[0] &&
           constant_step(ir, &conversion[-1]) > 0 && !setter_in(code, loop, test->operands[1]);
}

// A limit that is NaN or far below zero becomes -2^53, which a raised counter is above.
void make_limits_whole(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const Spans loops = find_inner_loops(scratch, ir);
    const uint32_t *use_count = ir_use_counts(scratch, ir);
    const Code code = ir_set_code_aside(scratch, ir);
    uint32_t written = 0;
    for (uint32_t i = 0; i < loops.count; i++) {
        const Span loop = loops.items[i];
        const Instruction *test = &code.items[loop.last];
        if (!has_real_limit(ir, code.items, loop) || use_count[test->operands[0]] > 1)
            continue;
        const Reg limit = ir_add_local(ir, TYPE_INT, "limit");
        ir_keep_code(ir, &code, written, loop.first);
        ir->stamp = ir_stamp_of(&code.items[loop.first]);
        ir_move(ir, limit, APPLY(ir, OP_FLOOR_TO_INT, test->operands[1]));
        ir_keep_code(ir, &code, loop.first, loop.last - 1);
        ir->stamp = ir_stamp_of(test);
        ir_branch(ir, OP_IF_INT_AT_MOST, test[-1].operands[0], limit, test->target);
        written = loop.last + 1;
    }
    ir_keep_code(ir, &code, written, code.count);
    arena_destroy(scratch);
}
