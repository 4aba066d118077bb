#include "ir/analysis/loops.h"

#include "ir/analysis/effects.h"
#include "ir/analysis/interval.h"

// The last block that jumps back to the header, which dominates it; or NO_INDEX.
static uint32_t last_latch(const Cfg *cfg, uint32_t header) {
    uint32_t latch = NO_INDEX;
    FOR_EACH_EDGE (edge, cfg->predecessors, header)
        if (cfg->predecessors.targets[edge] >= header &&
            cfg_dominates(cfg, header, cfg->predecessors.targets[edge]))
            latch = cfg->predecessors.targets[edge];
    return latch;
}

static bool is_inner_loop(const Cfg *cfg, uint32_t header, uint32_t latch) {
    uint32_t ways_in = 0;
    for (uint32_t block = header; block <= latch; block++)
        FOR_EACH_EDGE (edge, cfg->predecessors, block) {
            const uint32_t from = cfg->predecessors.targets[edge];
            ways_in += from < header || from > latch || (block > header && from >= block);
        }
    return header > 0 && cfg->falls_through[header - 1] && ways_in == 1;
}

Spans find_inner_loops(const Cfg *cfg) {
    Spans loops = {0};
    for (uint32_t header = 0; header < cfg->blocks.count; header++) {
        const uint32_t latch = last_latch(cfg, header);
        if (latch != NO_INDEX && is_inner_loop(cfg, header, latch))
            PUSH(cfg->arena, loops,
                 (Span){cfg->blocks.items[header].first, cfg->blocks.items[latch].last});
    }
    return loops;
}

bool loop_may_change(const Cfg *cfg, Span loop, Reg reg) {
    for (uint32_t i = loop.first; i <= loop.last; i++)
        if (may_change(cfg->index.ir, &cfg->index.code[i], reg))
            return true;
    return false;
}

int64_t constant_step(const Ir *ir, const Instruction *step) {
    const Op family = interval_family(step->op);
    if ((family != OP_INT_ADD && family != OP_INT_SUBTRACT) ||
        operation(step->op)->result != TYPE_INT || !ir_is_constant(ir, step->operands[1]))
        return 0;
    const int64_t size = (int64_t)ir_register(ir, step->operands[1])->number;
    return family == OP_INT_ADD ? size : -size;
}

// Gives the register, or 0, that the value on entry differs from by a constant, and adds that to
// `sum`.
static Reg base_on_entry(const Cfg *cfg, Span loop, Reg reg, int64_t sign, int64_t *sum) {
    const Ir *ir = cfg->index.ir;
    for (const Instruction *source = NULL;
         (source = cfg_source_after(cfg, &cfg->index.code[loop.first - 1], reg)) &&
         (source->op == OP_MOVE || constant_step(ir, source));
         reg = source->operands[0])
        *sum += sign * constant_step(ir, source);
    *sum += ir_is_constant(ir, reg) ? sign * (int64_t)ir_register(ir, reg)->number : 0;
    return ir_is_constant(ir, reg) ? 0 : reg;
}

Counter find_counter(const Cfg *cfg, Span loop) {
    const Instruction *test = &cfg->index.code[loop.last], *step = test - 1;
    while (step->op == OP_LABEL && !cfg->index.is_target[step->target])
        step--;
    const Reg variable = step->result;
    step -= op_narrows(step->op) && step->operands[0] == step[-1].result;
    const int64_t size = constant_step(cfg->index.ir, step);
    const bool falls = size < 0;
    Counter counter = {.variable = variable, .limit = test->operands[!falls]};
    if ((test->op != OP_IF_INT_AT_MOST && test->op != OP_IF_INT_LESS) || size == 0 ||
        step->operands[0] != counter.variable || test->operands[falls] != counter.variable ||
        loop_may_change(cfg, (Span){loop.first, (uint32_t)(step - cfg->index.code) - 1},
                        counter.variable) ||
        loop_may_change(cfg, loop, counter.limit))
        return (Counter){0};
    int64_t distance = counter.short_of_limit = test->op == OP_IF_INT_AT_MOST ? 0 : falls ? 1 : -1;
    const Reg start = base_on_entry(cfg, loop, counter.variable, -1, &distance);
    if (base_on_entry(cfg, loop, counter.limit, 1, &distance) == start && distance / size >= 0)
        counter.trip_count = distance / size + 1;
    return counter;
}
