#include "ir/analysis/liveness.h"

#include "ir/analysis/dataflow.h"
#include "ir/analysis/effects.h"

#include <string.h>

static bool step_back(const Dataflow *flow, uint32_t index, bool jumps, void *state) {
    const Liveness *l = flow->client;
    const Instruction *instruction = &l->cfg.index.code[index];
    uint64_t *live = state;
    (void)jumps;
    *live = (*live & ~l->bit[overwritten_by(instruction)]) | l->observed;
    for (int k = instruction->op == OP_ASSIGN; k < MAX_OPERANDS; k++)
        *live |= l->bit[instruction->operands[k]];
    l->live[index] = *live;
    return true;
}

Liveness find_liveness(Arena *arena, const Ir *ir, const Indexes *variables) {
    Liveness l = {.bit = NEW_ARRAY(arena, uint64_t, ir->registers.count),
                  .live = NEW_ARRAY(arena, uint64_t, ir->code.count)};
    uint64_t next = 1;
    for (uint32_t i = 0; ir->owns_variables && i < variables->count; i++) {
        const Register *info = ir_register(ir, variables->items[i]);
        if (l.bit[variables->items[i]])
            continue;
        l.bit[variables->items[i]] = next;
        l.observed |=
            ir_register(ir, info->home ? info->home : variables->items[i])->is_observed ? next : 0;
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

typedef struct Observer {
    const Instruction *code;
    uint32_t *number; // by register, from 1; 0 for what is no variable
    uint32_t handler;
    uint64_t *observed;
} Observer;

static bool observe(const Dataflow *flow, uint32_t index, bool jumps, void *state) {
    const Observer *o = flow->client;
    const Instruction *instruction = &o->code[index];
    const uint32_t set = o->number[overwritten_by(instruction)];
    uint64_t *live = state;
    (void)jumps;
    live[set / 64] &= ~(UINT64_C(1) << set % 64);
    for (int k = instruction->op == OP_ASSIGN; k < MAX_OPERANDS; k++)
        live[o->number[instruction->operands[k]] / 64] |=
            UINT64_C(1) << o->number[instruction->operands[k]] % 64;
    if (index == o->handler)
        memcpy(o->observed, live, flow->state_size);
    return true;
}

void mark_observed(const Ir *ir, Label handler, bool may_resume_anywhere) {
    enum { LARGEST_ANALYSIS = 1 << 22 };
    Arena *scratch = arena_beside(ir->arena);
    Observer o = {.code = ir->code.items,
                  .number = NEW_ARRAY(scratch, uint32_t, ir->registers.count)};
    uint32_t count = 0;
    for (Reg reg = 0; reg < ir->registers.count; reg++)
        o.number[reg] = ir_register(ir, reg)->storage >= STORAGE_HIDDEN ? ++count : 0;
    const size_t words = count / 64 + 1;
    o.observed = NEW_ARRAY(scratch, uint64_t, words);
    if (handler != NO_INDEX && (may_resume_anywhere || words * ir->code.count > LARGEST_ANALYSIS)) {
        memset(o.observed, UINT8_MAX, words * sizeof *o.observed);
    } else if (handler != NO_INDEX) {
        const Cfg cfg = cfg_of_program(scratch, ir, (CfgOptions){0});
        o.handler = cfg.index.position[handler];
        dataflow_solve(&(Dataflow){.cfg = &cfg,
                                   .is_backward = true,
                                   .state_size = words * sizeof *o.observed,
                                   .client = &o,
                                   .step = observe,
                                   .join = join_by_union},
                       0, NULL);
    }
    for (Reg reg = 0; reg < ir->registers.count; reg++) {
        Register *info = ir_register(ir, reg);
        info->is_observed =
            (o.number[reg] && o.observed[o.number[reg] / 64] >> o.number[reg] % 64 & 1) ||
            (info->storage == STORAGE_VARIABLE && !ir->owns_variables);
    }
    arena_destroy(scratch);
}
