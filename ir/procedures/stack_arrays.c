#include "ir/procedures/builder.h"

#include "ir/access.h"
#include "ir/analysis/dataflow.h"

// A bit for each shift of the pointer, from the lowest.
typedef uint64_t Slots;

typedef struct Stack {
    Arena *arena;
    const Recursion *r;
    Reg array;
    const Balance *pointer; // by subroutine
    int lowest, highest;    // of the shifts that are stored at
    uint32_t subroutine;    // at hand
    bool reads_others;
    bool rises, falls; // at some call
} Stack;

static bool is_load_or_store(Op op) {
    const AccessOps *access = access_ops_with(op);
    return access && access->peek != op;
}

static Slots slots_from(int shift) {
    return shift > FURTHEST_SHIFT    ? 0
           : shift < -FURTHEST_SHIFT ? UINT64_MAX
                                     : UINT64_MAX << (shift + FURTHEST_SHIFT);
}

// Returns whether every use of the array is at a known distance from the pointer.
static bool survey(Stack *s, uint32_t subroutine) {
    const Indexes *members = &s->r->subroutines.items[subroutine].members;
    for (uint32_t i = 0; i < members->count; i++) {
        const Instruction *member = &s->r->ir->code.items[members->items[i]];
        const int shift = (int)s->pointer[subroutine].shifts[members->items[i] - s->r->first];
        const bool is_call = member->op == OP_PUSH_RETURN;
        if (!is_call && (member->operands[0] != s->array || member->op == OP_OFFSET1))
            continue;
        if (shift == NO_SHIFT || !(is_call || is_load_or_store(member->op)))
            return false;
        s->rises |= is_call && shift > 0;
        s->falls |= is_call && shift < 0;
        if (!member->result) {
            s->lowest = shift < s->lowest ? shift : s->lowest;
            s->highest = shift > s->highest ? shift : s->highest;
        }
    }
    return true;
}

static Slots spoilt_by_call(const Stack *s, int shift) {
    return (s->falls ? UINT64_MAX : slots_from(shift + s->lowest)) &
           (s->rises ? UINT64_MAX : ~slots_from(shift + s->highest + 1));
}

// Follows the slots that may not hold what this call has stored.
static bool follow_slots(const Dataflow *flow, uint32_t index, bool jumps, void *state) {
    Stack *s = flow->client;
    const Instruction *member = &s->r->ir->code.items[index];
    const int shift = (int)s->pointer[s->subroutine].shifts[index - s->r->first];
    const Slots slot = member->operands[0] == s->array && is_load_or_store(member->op)
                           ? slots_from(shift) & ~slots_from(shift + 1)
                           : 0;
    Slots *empty = state;
    (void)jumps;
    if (!leads_to_return(s->r, index))
        return false;
    s->reads_others |= member->result && *empty & slot;
    *empty = (*empty & ~slot) | (member->op == OP_PUSH_RETURN ? spoilt_by_call(s, shift) : 0);
    return true;
}

static bool is_stack(Arena *arena, const Recursion *r, Reg array, const Balance *pointer) {
    Stack s = {arena, r, array, pointer, FURTHEST_SHIFT, -FURTHEST_SHIFT, 0, false, false, false};
    bool is_so = pointer->is_proved;
    for (uint32_t i = 0; is_so && i < r->family.count; i++)
        is_so = survey(&s, r->family.items[i]);
    for (uint32_t i = 0; is_so && i < r->family.count; i++) {
        s.subroutine = r->family.items[i];
        dataflow_solve(&(Dataflow){.cfg = &r->cfg,
                                   .state_size = sizeof(Slots),
                                   .client = &s,
                                   .step = follow_slots,
                                   .join = join_by_union},
                       r->subroutines.items[s.subroutine].entry, &(Slots){UINT64_MAX});
    }
    return is_so && !s.reads_others;
}

const Balance *const *find_stack_arrays(Arena *arena, const Recursion *r, const Passing *passing) {
    const Ir *ir = r->ir;
    const Balance **pointers = NEW_ARRAY(arena, const Balance *, ir->registers.count);
    const bool *is_read_outside = find_arrays_read_outside(arena, r);
    for (Reg array = 0; array < ir->registers.count; array++) {
        if (ir_register(ir, array)->type != TYPE_ARRAY || is_read_outside[array])
            continue;
        for (uint32_t v = 0; !pointers[array] && v < passing->variables.count; v++)
            if (is_stack(arena, r, array, passing->balance[v]) &&
                is_always_whole(ir, passing->variables.items[v]))
                pointers[array] = passing->balance[v];
    }
    return pointers;
}
