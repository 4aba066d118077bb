#include "ir/passes/passes.h"

#include "ir/analysis/effects.h"
#include "ir/analysis/liveness.h"

enum { LARGEST_PROGRAM = 20000 };

// A range starts at each store and at each block. Those that flow into one another are united.
typedef struct Splitter {
    Ir *ir;
    Liveness liveness;
    Reg variable;
    uint32_t *parent; // by the instruction before which a range starts
    Reg *holder;      // the same
    bool is_named;
} Splitter;

static uint32_t root_of(const Splitter *s, uint32_t range) {
    while (s->parent[range] != range)
        range = s->parent[range] = s->parent[s->parent[range]];
    return range;
}

// The first range keeps the variable's own register.
static Reg holder_of(Splitter *s, uint32_t range) {
    Reg *holder = &s->holder[root_of(s, range)];
    const Register info = *ir_register(s->ir, s->variable);
    if (!*holder && s->is_named) {
        *holder = ir_add_register(s->ir, info.type, STORAGE_HIDDEN, info.name);
        ir_register(s->ir, *holder)->is_split = true;
    }
    s->is_named = true;
    return *holder = *holder ? *holder : s->variable;
}

static void unite_ranges(const Splitter *s) {
    const Cfg *cfg = &s->liveness.cfg;
    for (uint32_t block = 0; block < cfg->blocks.count; block++) {
        uint32_t range = cfg->blocks.items[block].first;
        for (uint32_t i = range; i <= cfg->blocks.items[block].last; i++)
            range = overwritten_by(&cfg->index.code[i]) == s->variable ? i + 1 : range;
        FOR_EACH_EDGE (edge, cfg->successors, block) {
            const uint32_t next = cfg->blocks.items[cfg->successors.targets[edge]].first;
            if (!is_dead_before(&s->liveness, next, s->variable))
                s->parent[root_of(s, next)] = root_of(s, range);
        }
    }
}

static void split_variable(Splitter *s) {
    const Cfg *cfg = &s->liveness.cfg;
    for (uint32_t i = 0; i <= s->ir->code.count; i++)
        s->parent[i] = i, s->holder[i] = 0;
    s->is_named = false;
    unite_ranges(s);
    if (!is_dead_before(&s->liveness, 0, s->variable))
        holder_of(s, 0);
    for (uint32_t i = 0, range = 0; i < s->ir->code.count; i++) {
        Instruction *instruction = &cfg->index.code[i];
        range = cfg->blocks.items[cfg_block_of(cfg, i)].first == i ? i : range;
        for (int k = instruction->op == OP_ASSIGN; k < MAX_OPERANDS; k++)
            if (instruction->operands[k] == s->variable)
                instruction->operands[k] = holder_of(s, range);
        if (overwritten_by(instruction) == s->variable)
            *(instruction->result ? &instruction->result : &instruction->operands[0]) =
                holder_of(s, range = i + 1);
    }
}

void split_live_ranges(Ir *ir) {
    if (ir->code.count > LARGEST_PROGRAM)
        return;
    Arena *scratch = arena_beside(ir->arena);
    uint32_t *stores = NEW_ARRAY(scratch, uint32_t, ir->registers.count);
    Indexes reused = {0};
    for (uint32_t i = 0; i < ir->code.count; i++) {
        const Reg reg = overwritten_by(&ir->code.items[i]);
        if (ir_register(ir, reg)->storage == STORAGE_VARIABLE &&
            !ir_register(ir, reg)->has_escaped && !ir_register(ir, reg)->is_observed &&
            ++stores[reg] == 2)
            PUSH(scratch, reused, reg);
    }
    Splitter s = {.ir = ir,
                  .liveness = find_liveness(scratch, ir, &reused),
                  .parent = NEW_ARRAY(scratch, uint32_t, ir->code.count + 1),
                  .holder = NEW_ARRAY(scratch, Reg, ir->code.count + 1)};
    for (uint32_t i = 0; i < reused.count; i++) {
        s.variable = reused.items[i];
        if (s.liveness.bit[s.variable])
            split_variable(&s);
    }
    arena_destroy(scratch);
}
