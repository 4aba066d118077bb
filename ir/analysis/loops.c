#include "ir/analysis/loops.h"

#include "ir/analysis/interval.h"

enum { SMALL_LOOP = 128, FEW_ITERATIONS = 8, DEEPEST_SUM = 3 };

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

static bool is_plain_loop(const Instruction *code, const Span *jumps, Span loop, bool is_inner) {
    if (!is_inner && loop.last - loop.first > SMALL_LOOP)
        return false;
    for (uint32_t i = loop.first; i <= loop.last; i++) {
        if (code[i].op != OP_LABEL || jumps[code[i].target].last == 0)
            continue;
        const Span from = jumps[code[i].target];
        if (from.first < loop.first || from.last > (is_inner && i > loop.first ? i : loop.last))
            return false;
    }
    return true;
}

static Spans find_loops(Arena *arena, const Ir *ir, bool are_inner) {
    const Instruction *code = ir->code.items;
    const Span *jumps = find_jumps(arena, ir);
    Spans loops = {0};
    for (uint32_t i = 0; i < ir->code.count; i++) {
        if (!code[i].region || code[i].op != OP_LABEL)
            continue;
        const Span loop = {i, jumps[code[i].target].last};
        if (loop.last > i && is_plain_loop(code, jumps, loop, are_inner))
            PUSH(arena, loops, loop);
    }
    return loops;
}

Spans find_inner_loops(Arena *arena, const Ir *ir) {
    return find_loops(arena, ir, true);
}

Spans find_small_loops(Arena *arena, const Ir *ir) {
    return find_loops(arena, ir, false);
}

const Instruction *setter_in(const Instruction *code, Span loop, Reg reg) {
    for (uint32_t i = loop.first; i <= loop.last; i++)
        if (code[i].result == reg)
            return &code[i];
    return NULL;
}

int64_t constant_step(const Ir *ir, const Instruction *step) {
    const Op family = interval_family(step->op);
    if ((family != OP_INT_ADD && family != OP_INT_SUBTRACT) ||
        operation(step->op)->result != TYPE_INT || !ir_is_constant(ir, step->operands[1]))
        return 0;
    const int64_t size = (int64_t)ir_register(ir, step->operands[1])->number;
    return family == OP_INT_ADD ? size : -size;
}

typedef struct Sum {
    Reg base; // or 0
    int64_t constant;
} Sum;

static Sum value_on_entry(const Ir *ir, const Instruction *code, const bool *is_target, Span loop,
                          Reg reg) {
    int64_t constant = 0;
    for (int depth = 0; depth < DEEPEST_SUM && !ir_is_constant(ir, reg); depth++) {
        const Instruction *source = ir_source_of(code, is_target, &code[loop.first], reg);
        if (!source || (source->op != OP_MOVE && !constant_step(ir, source)))
            break;
        constant += constant_step(ir, source);
        reg = source->operands[0];
    }
    return ir_is_constant(ir, reg) ? (Sum){0, constant + (int64_t)ir_register(ir, reg)->number}
                                   : (Sum){reg, constant};
}

Counter find_counter(const Ir *ir, const Instruction *code, const bool *is_target, Span loop) {
    const Instruction *test = &code[loop.last], *step = test - 1;
    while (step->op == OP_LABEL && !is_target[step->target])
        step--;
    const int64_t size = constant_step(ir, step);
    const bool falls = size < 0;
    Counter counter = {.variable = step->result, .limit = test->operands[!falls]};
    if ((test->op != OP_IF_INT_AT_MOST && test->op != OP_IF_INT_LESS) || size == 0 ||
        step->operands[0] != counter.variable || test->operands[falls] != counter.variable ||
        setter_in(code, loop, counter.variable) != step || setter_in(code, loop, counter.limit))
        return (Counter){0};
    counter.short_of_limit = test->op == OP_IF_INT_AT_MOST ? 0 : falls ? 1 : -1;
    const Sum first = value_on_entry(ir, code, is_target, loop, counter.variable),
              limit = value_on_entry(ir, code, is_target, loop, counter.limit);
    const int64_t iterations =
        (limit.constant + counter.short_of_limit - first.constant) / size + 1;
    if (first.base == limit.base && iterations > 0 && iterations <= FEW_ITERATIONS)
        counter.trip_count = iterations;
    return counter;
}
