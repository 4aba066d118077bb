#include "ir/analysis/liveness.h"

#include "ir/analysis/dataflow.h"
#include "ir/analysis/effects.h"

static bool step_back(const Dataflow *flow, uint32_t index, bool jumps, void *state) {
    const Liveness *l = flow->client;
    const Instruction *instruction = &l->cfg.index.code[index];
    uint64_t *live = state;
    (void)jumps;
    *live &= ~l->bit[overwritten_by(instruction)];
    for (int k = instruction->op == OP_ASSIGN; k < MAX_OPERANDS; k++)
        *live |= l->bit[instruction->operands[k]];
    l->live[index] = *live;
    return true;
}

Liveness find_liveness(Arena *arena, const Ir *ir, const Indexes *variables) {
    Liveness l = {.bit = NEW_ARRAY(arena, uint64_t, ir->registers.count),
                  .live = NEW_ARRAY(arena, uint64_t, ir->code.count)};
    uint64_t next = 1;
    for (uint32_t i = 0; ir_hides_variables(ir) && i < variables->count; i++)
        if (!l.bit[variables->items[i]]) {
            l.bit[variables->items[i]] = next;
            next <<= 1;
        }
    if (next == 1)
        return l;
    l.cfg = cfg_of_program(arena, ir, (CfgOptions){0});
    dataflow_solve(&(Dataflow){.cfg = &l.cfg,
                               .is_backward = true,
                               .state_size = sizeof next,
                               .client = &l,
                               .step = step_back,
                               .join = join_by_union},
                   0, NULL);
    return l;
}
