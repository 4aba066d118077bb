#include "ir/passes/live_ranges.h"

#include "ir/analysis/liveness.h"

#include <string.h>

enum { LARGEST_PROGRAM = 20000 };

typedef struct Splitter {
    Ir *ir;
    Arena *scratch;
    Liveness liveness;
    Indexes reached;
    // For the variable at hand.
    Reg variable;
    Reg *range; // by instruction: the register that holds it before that; or 0
    bool is_named;
} Splitter;

static Indexes find_reused_variables(Arena *scratch, const Ir *ir) {
    const bool *is_lent = ir_find_lent_strings(scratch, ir);
    uint32_t *stores = NEW_ARRAY(scratch, uint32_t, ir->registers.count);
    Indexes variables = {0};
    for (uint32_t i = 0; i < ir->code.count; i++) {
        const Reg reg = overwritten_by(&ir->code.items[i]);
        const Register *info = ir_register(ir, reg);
        if (info->storage == STORAGE_VARIABLE && !is_lent[reg] && ++stores[reg] == 2)
            PUSH(scratch, variables, reg);
    }
    return variables;
}

static bool passes_through(const Splitter *s, uint32_t index) {
    return overwritten_by(&s->ir->code.items[index]) != s->variable;
}

static void reach(Splitter *s, uint32_t index, Reg range) {
    if (s->range[index] || is_dead_before(&s->liveness, index, s->variable))
        return;
    s->range[index] = range;
    PUSH(s->scratch, s->reached, index);
}

// The first live range keeps the variable's own register.
static Reg new_range(Splitter *s) {
    if (!s->is_named) {
        s->is_named = true;
        return s->variable;
    }
    const Register info = *ir_register(s->ir, s->variable);
    const Reg range = ir_add_register(s->ir, info.type, STORAGE_HIDDEN, info.name);
    ir_register(s->ir, range)->is_split = true;
    return range;
}

static Reg range_before(Splitter *s, uint32_t start) {
    if (s->range[start])
        return s->range[start];
    const Graph *forward = &s->liveness.forward, *backward = &s->liveness.backward;
    const Reg range = new_range(s);
    reach(s, start, range);
    while (s->reached.count > 0) {
        const uint32_t index = s->reached.items[--s->reached.count];
        for (uint32_t edge = forward->first[index];
             passes_through(s, index) && edge < forward->first[index + 1]; edge++)
            reach(s, forward->targets[edge], range);
        for (uint32_t edge = backward->first[index]; edge < backward->first[index + 1]; edge++)
            if (passes_through(s, backward->targets[edge]))
                reach(s, backward->targets[edge], range);
    }
    return range;
}

// The live ranges are all found first, because the search goes by the stores of the variable
// itself.
static void split_variable(Splitter *s) {
    const Code *code = &s->ir->code;
    memset(s->range, 0, code->count * sizeof *s->range);
    s->is_named = false;
    for (uint32_t i = 0; i < code->count; i++)
        if (!is_dead_before(&s->liveness, i, s->variable))
            range_before(s, i);
    for (uint32_t i = 0; i < code->count; i++) {
        Instruction *instruction = &code->items[i];
        if (!passes_through(s, i))
            *(instruction->result ? &instruction->result : &instruction->operands[0]) =
                range_before(s, i + 1);
        for (int k = instruction->op == OP_ASSIGN; k < MAX_OPERANDS; k++)
            if (instruction->operands[k] == s->variable)
                instruction->operands[k] = s->range[i];
    }
}

void split_live_ranges(Ir *ir) {
    if (ir->code.count > LARGEST_PROGRAM)
        return;
    Arena *scratch = arena_beside(ir->arena);
    const Indexes variables = find_reused_variables(scratch, ir);
    Splitter s = {.ir = ir,
                  .scratch = scratch,
                  .liveness = find_liveness(scratch, ir, &variables),
                  .range = NEW_ARRAY(scratch, Reg, ir->code.count)};
    for (uint32_t i = 0; i < variables.count; i++) {
        s.variable = variables.items[i];
        if (s.liveness.bit[s.variable])
            split_variable(&s);
    }
    arena_destroy(scratch);
}
