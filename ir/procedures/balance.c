// The variable starts as an arbitrary large number, and the sums are worked out. If that number
// comes back, then they cancel.
#include "ir/procedures/balance.h"

#include "ir/analysis/interval.h"

enum { UNRELATED = 0 };
#define START UINT64_C(0x9E3779B97F4A7C15)
#define ANY_AMOUNT UINT64_C(0xD1B54A32D192ED03)
// In a guess, constants are in these units, so that they must cancel each other exactly.
#define GUESSED_UNIT UINT64_C(0xBF58476D1CE4E5B9)

// The value of each of Tracer.variables at some point; NULL until that is reached.
typedef uint64_t *State;

typedef struct Tracer {
    Arena *scratch;
    const Recursion *r;
    const Indexes *variables;
    uint32_t subject;
    bool is_exact;
    uint64_t *value; // by register
    // By subroutine.
    Balance *balances;
    State *at_return;
    State **at_label; // and then by instruction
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

static void flow_to(Tracer *t, State *state) {
    const bool is_new = !*state;
    if (is_new)
        *state = NEW_ARRAY(t->scratch, uint64_t, t->variables->count);
    t->has_changed |= is_new;
    for (uint32_t i = 0; i < t->variables->count; i++) {
        const uint64_t now = t->value[t->variables->items[i]],
                       joined = is_new || now == (*state)[i] ? now : UNRELATED;
        t->has_changed |= joined != (*state)[i];
        (*state)[i] = joined;
    }
}

static void flow_to_label(Tracer *t, uint32_t subroutine, uint32_t index) {
    if (leads_to_return(t->r, index))
        flow_to(t, &t->at_label[subroutine][index - t->r->first]);
}

static void follow_call(Tracer *t, uint32_t caller, const Call *call) {
    const Balance *balance = &t->balances[call->callee];
    const uint64_t given = t->value[t->variables->items[t->subject]];
    for (uint32_t i = 0; i < t->variables->count; i++)
        t->value[t->variables->items[i]] = UNRELATED;
    if (balance->is_kept && given != UNRELATED)
        t->value[t->variables->items[t->subject]] = given + (uint64_t)balance->change;
    if (t->at_return[call->callee])
        flow_to_label(t, caller, call->landing);
}

static void follow_return(Tracer *t, uint32_t subroutine) {
    flow_to(t, &t->at_return[subroutine]);
    const int8_t shift = shift_of(t->at_return[subroutine][t->subject]);
    t->balances[subroutine].is_kept = shift != NO_SHIFT;
    t->balances[subroutine].change = shift == NO_SHIFT ? 0 : shift;
}

static void follow_member(Tracer *t, uint32_t subroutine, uint32_t index) {
    const Recursion *r = t->r;
    const Instruction *member = &r->ir->code.items[index];
    t->balances[subroutine].shifts[index - r->first] =
        shift_of(t->value[member->op == OP_PUSH_RETURN ? t->variables->items[t->subject]
                                                       : member->operands[1]]);
    for (uint32_t k = 0; k < ir_target_count(r->ir, member); k++)
        flow_to_label(t, subroutine, r->position[ir_target(r->ir, member, k)]);
    if (member->op == OP_PUSH_RETURN)
        follow_call(t, subroutine, call_at(r, index));
    else if (member->op == OP_POP_RETURN)
        follow_return(t, subroutine);
    else if (member->result)
        t->value[member->result] = result_of(t, member);
}

static void sweep(Tracer *t, uint32_t subroutine) {
    const Recursion *r = t->r;
    const Indexes *members = &r->subroutines.items[subroutine].members;
    bool is_reached = false;
    for (uint32_t m = 0; m < members->count; m++) {
        const uint32_t index = members->items[m];
        if (r->ir->code.items[index].op == OP_LABEL) {
            if (is_reached)
                flow_to_label(t, subroutine, index);
            const uint64_t *state = t->at_label[subroutine][index - r->first];
            is_reached = state != NULL;
            for (uint32_t i = 0; state && i < t->variables->count; i++)
                t->value[t->variables->items[i]] = state[i];
        }
        t->balances[subroutine].shifts[index - r->first] = NO_SHIFT;
        if (is_reached)
            follow_member(t, subroutine, index);
        is_reached &= member_falls_through(&r->ir->code.items[index]);
    }
}

// Returns whether every subroutine puts the variable back.
static bool trace(Arena *arena, Tracer *t) {
    const Recursion *r = t->r;
    t->value = NEW_ARRAY(t->scratch, uint64_t, r->ir->registers.count);
    t->balances = NEW_ARRAY(arena, Balance, r->subroutines.count);
    t->at_return = NEW_ARRAY(t->scratch, State, r->subroutines.count);
    t->at_label = NEW_ARRAY(t->scratch, State *, r->subroutines.count);
    t->value[t->variables->items[t->subject]] = START;
    for (uint32_t i = 0; i < r->family.count; i++) {
        const uint32_t subroutine = r->family.items[i];
        t->balances[subroutine].shifts = NEW_ARRAY(arena, int8_t, r->end - r->first);
        t->at_label[subroutine] = NEW_ARRAY(t->scratch, State, r->end - r->first);
        flow_to_label(t, subroutine, r->subroutines.items[subroutine].entry);
    }
    while (t->has_changed) {
        t->has_changed = false;
        for (uint32_t i = 0; i < r->family.count; i++)
            sweep(t, r->family.items[i]);
    }
    bool is_kept = true;
    for (uint32_t i = 0; i < r->family.count; i++)
        is_kept &= t->balances[r->family.items[i]].is_kept;
    return is_kept;
}

const Balance *find_balance(Arena *arena, const Recursion *r, const Indexes *variables,
                            uint32_t subject) {
    Tracer t = {.scratch = arena_beside(arena),
                .r = r,
                .variables = variables,
                .subject = subject,
                .is_exact = true};
    t.is_exact = trace(arena, &t);
    if (!t.is_exact)
        trace(arena, &t);
    for (uint32_t i = 0; i < r->subroutines.count; i++)
        t.balances[i].is_proved = t.is_exact;
    arena_destroy(t.scratch);
    return t.balances;
}
