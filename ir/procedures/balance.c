// The variable starts as an arbitrary large number, and the sums are worked out. If that number
// comes back, then they cancel.
#include "ir/procedures/balance.h"

#include "ir/analysis/dataflow.h"
#include "ir/analysis/interval.h"

#include <string.h>

enum { UNRELATED = 0 };
#define START UINT64_C(0x9E3779B97F4A7C15)
#define ANY_AMOUNT UINT64_C(0xD1B54A32D192ED03)
// In a guess, constants are in these units, so that they must cancel each other exactly.
#define GUESSED_UNIT UINT64_C(0xBF58476D1CE4E5B9)

typedef struct Tracer {
    const Recursion *r;
    const Indexes *variables;
    uint32_t subject;
    bool is_exact;
    uint64_t *value;     // by register
    uint32_t subroutine; // at hand
    // By subroutine.
    Balance *balances;
    uint64_t *returned; // the subject's value
    bool *returns;
    bool has_changed;
} Tracer;

static int8_t shift_of(uint64_t value) {
    const uint64_t raised = value - START + FURTHEST_SHIFT;
    return (int8_t)(raised <= UINT64_C(2) * FURTHEST_SHIFT ? (int)raised - FURTHEST_SHIFT
                                                           : NO_SHIFT);
}

static uint64_t sum_of(const Tracer *t, uint64_t value, uint64_t sign, Reg amount) {
    const Ir *ir = t->r->ir;
    if (!ir_is_constant(ir, amount))
        return t->is_exact ? UNRELATED : value + sign * ANY_AMOUNT;
    return value + sign * (uint64_t)(int64_t)ir_register(ir, amount)->number *
                       (t->is_exact ? 1 : GUESSED_UNIT);
}

static uint64_t result_of(const Tracer *t, const Instruction *instruction) {
    const Reg left = instruction->operands[0], right = instruction->operands[1];
    const uint64_t a = t->value[left], b = t->value[right];
    if (a == UNRELATED && b == UNRELATED)
        return UNRELATED;
    switch (interval_family(instruction->op)) {
    case OP_MOVE:
    case OP_SHORT:
    case OP_LONG:
    case OP_TRY_SMALL: return a;
    case OP_OFFSET1: return b;
    case OP_INT_NEGATE:
    case OP_WORD_NEGATE: return -a;
    case OP_INT_ADD: return a != UNRELATED ? sum_of(t, a, 1, right) : sum_of(t, b, 1, left);
    case OP_INT_SUBTRACT:
        return a != UNRELATED ? sum_of(t, a, UINT64_MAX, right) : sum_of(t, -b, 1, left);
    default: return UNRELATED;
    }
}

static bool join_values(const Dataflow *flow, Edge edge, void *into, const void *from) {
    bool has_changed = false;
    (void)edge;
    for (size_t i = 0; i < flow->state_size / sizeof(uint64_t); i++) {
        uint64_t *value = (uint64_t *)into + i;
        has_changed |= *value != UNRELATED && *value != ((const uint64_t *)from)[i];
        *value = *value == ((const uint64_t *)from)[i] ? *value : UNRELATED;
    }
    return has_changed;
}

static void follow_return(Tracer *t, uint64_t value) {
    uint64_t *returned = &t->returned[t->subroutine];
    value = !t->returns[t->subroutine] || value == *returned ? value : UNRELATED;
    t->has_changed |= !t->returns[t->subroutine] || value != *returned;
    t->returns[t->subroutine] = true;
    *returned = value;
    t->balances[t->subroutine].is_kept = shift_of(value) != NO_SHIFT;
    t->balances[t->subroutine].change = shift_of(value) == NO_SHIFT ? 0 : shift_of(value);
}

// The state has the value of each of the variables.
static bool follow_member(const Dataflow *flow, uint32_t index, bool jumps, void *state) {
    Tracer *t = flow->client;
    const Instruction *member = &t->r->ir->code.items[index];
    uint64_t *values = state;
    if (!leads_to_return(t->r, index))
        return false;
    for (int k = 0; k < 2; k++)
        if (indexes_contain(t->variables, member->operands[k]))
            t->value[member->operands[k]] = values[indexes_find(t->variables, member->operands[k])];
    const uint64_t given = values[t->subject];
    t->balances[t->subroutine].shifts[index - t->r->first] =
        shift_of(member->op == OP_PUSH_RETURN ? given : t->value[member->operands[1]]);
    if (member->op == OP_PUSH_RETURN) {
        const Balance *callee = &t->balances[call_at(t->r, index)->callee];
        memset(state, UNRELATED, flow->state_size);
        values[t->subject] =
            callee->is_kept && given != UNRELATED ? given + (uint64_t)callee->change : UNRELATED;
        return t->returns[call_at(t->r, index)->callee];
    }
    if (member->op == OP_POP_RETURN)
        follow_return(t, given);
    else if (member->result && !jumps)
        *(indexes_contain(t->variables, member->result)
              ? &values[indexes_find(t->variables, member->result)]
              : &t->value[member->result]) = result_of(t, member);
    return true;
}

// Returns whether every subroutine puts the variable back.
static bool trace(Arena *arena, Tracer *t) {
    const Recursion *r = t->r;
    uint64_t *first = NEW_ARRAY(arena, uint64_t, t->variables->count);
    t->balances = NEW_ARRAY(arena, Balance, r->subroutines.count);
    t->returned = NEW_ARRAY(arena, uint64_t, r->subroutines.count);
    t->returns = NEW_ARRAY(arena, bool, r->subroutines.count);
    first[t->subject] = START;
    for (uint32_t i = 0; i < r->family.count; i++)
        t->balances[r->family.items[i]].shifts =
            memset(NEW_ARRAY(arena, int8_t, r->end - r->first), NO_SHIFT, r->end - r->first);
    bool is_kept = true;
    do {
        t->has_changed = false;
        is_kept = true;
        for (uint32_t i = 0; i < r->family.count; i++) {
            t->subroutine = r->family.items[i];
            dataflow_solve(&(Dataflow){.cfg = &r->cfg,
                                       .state_size = t->variables->count * sizeof *first,
                                       .client = t,
                                       .step = follow_member,
                                       .join = join_values},
                           r->subroutines.items[t->subroutine].entry, first);
            is_kept &= t->balances[t->subroutine].is_kept;
        }
    } while (t->has_changed);
    return is_kept;
}

const Balance *find_balance(Arena *arena, const Recursion *r, const Indexes *variables,
                            uint32_t subject) {
    Tracer t = {.value = NEW_ARRAY(arena, uint64_t, r->ir->registers.count),
                .r = r,
                .variables = variables,
                .subject = subject,
                .is_exact = true};
    t.is_exact = trace(arena, &t);
    if (!t.is_exact)
        trace(arena, &t);
    for (uint32_t i = 0; i < r->subroutines.count; i++)
        t.balances[i].is_proved = t.is_exact;
    return t.balances;
}
