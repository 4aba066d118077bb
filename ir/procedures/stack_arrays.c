#include "ir/procedures/stack_arrays.h"

#include "frontend/analysis/flow.h"
#include "ir/access.h"
#include "ir/procedures/outside.h"

// A bit for each shift of the pointer, from the lowest.
typedef uint32_t Slots;

typedef struct Stack {
    Arena *arena;
    const Recursion *r;
    Reg array;
    const Balance *pointer; // by subroutine
    int lowest, highest;    // of the shifts that are stored at
    bool rises, falls;      // at some call
} Stack;

static bool is_load_or_store(Op op) {
    const AccessOps *access = access_ops_with(op);
    return access && access->peek != op;
}

static Slots slots_from(int shift) {
    return shift > FURTHEST_SHIFT    ? 0
           : shift < -FURTHEST_SHIFT ? UINT32_MAX
                                     : UINT32_MAX << (shift + FURTHEST_SHIFT);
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
    return (s->falls ? UINT32_MAX : slots_from(shift + s->lowest)) &
           (s->rises ? UINT32_MAX : ~slots_from(shift + s->highest + 1));
}

// Returns whether that is news.
static bool flow_to(const Stack *s, Slots *at_label, uint32_t index, Slots empty) {
    if (!leads_to_return(s->r, index))
        return false;
    const bool is_new = (empty & ~at_label[index - s->r->first]) != 0;
    at_label[index - s->r->first] |= empty;
    return is_new;
}

// Follows the slots that may not hold what this call has stored.
static bool reads_only_its_own(const Stack *s, uint32_t number) {
    const Recursion *r = s->r;
    const Subroutine *subroutine = &r->subroutines.items[number];
    Slots *at_label = NEW_ARRAY(s->arena, Slots, r->end - r->first), empty = 0;
    for (bool has_changed = flow_to(s, at_label, subroutine->entry, UINT32_MAX); has_changed;) {
        has_changed = false;
        for (uint32_t i = 0; i < subroutine->members.count; i++) {
            const uint32_t index = subroutine->members.items[i];
            const Instruction *member = &r->ir->code.items[index];
            const int shift = (int)s->pointer[number].shifts[index - r->first];
            const Slots slot = member->operands[0] == s->array && is_load_or_store(member->op)
                                   ? slots_from(shift) & ~slots_from(shift + 1)
                                   : 0;
            empty |= at_label[index - r->first];
            if (member->result && (empty & slot))
                return false;
            empty &= ~slot;
            for (uint32_t k = 0; k < ir_target_count(r->ir, member); k++)
                has_changed |=
                    flow_to(s, at_label, r->position[ir_target(r->ir, member, k)], empty);
            if (member->op == OP_PUSH_RETURN)
                has_changed |= flow_to(s, at_label, call_at(r, index)->landing,
                                       empty | spoilt_by_call(s, shift));
            empty = member_falls_through(member) ? empty : 0;
        }
    }
    return true;
}

static bool is_stack(Arena *arena, const Recursion *r, Reg array, const Balance *pointer) {
    Stack s = {arena, r, array, pointer, FURTHEST_SHIFT, -FURTHEST_SHIFT, false, false};
    bool is_so = pointer->is_proved;
    for (uint32_t i = 0; is_so && i < r->family.count; i++)
        is_so = survey(&s, r->family.items[i]);
    for (uint32_t i = 0; is_so && i < r->family.count; i++)
        is_so = reads_only_its_own(&s, r->family.items[i]);
    return is_so;
}

// The general code may run after the procedures, and take a path that they were proved without.
static bool has_every_path(Arena *arena, const Recursion *r) {
    const Instruction *code = r->ir->code.items;
    const Indexes *pruned = &r->ir->regions.items[code[r->first].region].pruned;
    const Flow flow = flow_build(arena, r->ir->unit, false);
    bool *is_within = NEW_ARRAY(arena, bool, flow.graph.node_count);
    for (uint32_t i = 0; i < r->family.count; i++) {
        const Indexes *members = &r->subroutines.items[r->family.items[i]].members;
        for (uint32_t k = 0; k < members->count; k++)
            if (code[members->items[k]].statement != NO_INDEX)
                is_within[code[members->items[k]].statement] = true;
    }
    graph_spread(arena, &flow.graph, is_within);
    for (uint32_t i = 0; i < pruned->count; i++)
        if (pruned->items[i] != NO_INDEX && is_within[pruned->items[i]])
            return false;
    return true;
}

const Balance *const *find_stack_arrays(Arena *arena, const Recursion *r, const Passing *passing) {
    const Ir *ir = r->ir;
    const Balance **pointers = NEW_ARRAY(arena, const Balance *, ir->registers.count);
    if (!has_every_path(arena, r))
        return pointers;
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
