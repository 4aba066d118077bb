#include "ir/procedures/passing.h"

#include "ir/analysis/liveness.h"
#include "ir/analysis/loops.h"

enum { MOST_VARIABLES = 64, LARGEST_COUNT = 16 };

// What a subroutine's own instructions do.
typedef struct Use {
    VariableSet read, set, live_after;
    VariableSet set_freely, computed; // other than by counting; other than by copying
    VariableSet steering;             // read for a branch, a subscript or a place in a string
} Use;

static Indexes find_variables(Arena *arena, const Recursion *r) {
    Indexes variables = {0};
    for (uint32_t i = 0; i < r->family.count; i++) {
        const Indexes *members = &r->subroutines.items[r->family.items[i]].members;
        for (uint32_t k = 0; k < members->count; k++) {
            const Instruction *member = &r->ir->code.items[members->items[k]];
            if (ir_register(r->ir, member->result)->storage >= STORAGE_HIDDEN &&
                member->result != r->depth && member->op != OP_POP_RETURN)
                indexes_add(arena, &variables, member->result);
        }
    }
    return variables;
}

static bool only_counts(const Ir *ir, const Instruction *step) {
    const int64_t size = step->op == OP_TRY_COUNT ? 1
                         : step->op == OP_TRY_ADD ? constant_step(ir, step)
                                                  : 0;
    return step->result == step->operands[0] && size > 0 && size <= LARGEST_COUNT;
}

static bool steers(Op op) {
    return op_compares_and_jumps(op) || op == OP_OFFSET1 || op == OP_TRY_INITIAL_AT || op == OP_MID;
}

static Use survey(const Recursion *r, const Liveness *liveness, const Subroutine *subroutine) {
    Use use = {0};
    for (uint32_t i = 0; i < subroutine->members.count; i++) {
        const Instruction *member = &r->ir->code.items[subroutine->members.items[i]];
        const VariableSet set = liveness->bit[member->result];
        VariableSet read = 0;
        for (int k = 0; k < MAX_OPERANDS; k++)
            read |= liveness->bit[member->operands[k]];
        const bool copies =
            member->op == OP_MOVE || member->op == OP_INT_LESSER || member->op == OP_INT_GREATER;
        use.read |= read;
        use.set |= set;
        use.set_freely |= only_counts(r->ir, member) ? 0 : set;
        use.computed |= copies ? 0 : set;
        use.steering |= steers(member->op) ? read : 0;
        if (member->op == OP_POP_RETURN)
            use.live_after |= liveness->live[subroutine->members.items[i]];
    }
    for (uint32_t i = 0; i < subroutine->exits.count; i++)
        use.read |= liveness->live[subroutine->exits.items[i]];
    return use;
}

// Returns what the whole family does.
static Use find_signatures(Arena *arena, const Recursion *r, Passing *passing) {
    const Liveness liveness = find_liveness(arena, r->ir, &passing->variables);
    Use *uses = NEW_ARRAY(arena, Use, r->subroutines.count);
    for (uint32_t i = 0; i < r->family.count; i++)
        uses[r->family.items[i]] = survey(r, &liveness, &r->subroutines.items[r->family.items[i]]);
    passing->live_at_exit = NEW_ARRAY(arena, VariableSet, r->exits.count);
    for (uint32_t i = 0; i < r->exits.count; i++)
        passing->live_at_exit[i] = liveness.live[r->exits.items[i]];
    Use all = {0};
    for (uint32_t i = 0; i < r->family.count; i++) {
        const Subroutine *subroutine = &r->subroutines.items[r->family.items[i]];
        Use use = uses[r->family.items[i]];
        for (uint32_t k = 0; k < subroutine->reach.count; k++) {
            use.read |= uses[subroutine->reach.items[k]].read;
            use.set |= uses[subroutine->reach.items[k]].set;
        }
        all.set_freely |= use.set_freely;
        all.computed |= use.computed;
        all.steering |= use.steering;
        passing->signatures[r->family.items[i]] = (Signature){
            liveness.live[subroutine->entry] & (use.read | use.set), use.live_after & use.set};
    }
    return all;
}

bool choose_passing(Arena *arena, const Recursion *r, Passing *passing) {
    *passing = (Passing){.variables = find_variables(arena, r),
                         .signatures = NEW_ARRAY(arena, Signature, r->subroutines.count)};
    const uint32_t count = passing->variables.count;
    if (count > MOST_VARIABLES)
        return false;
    const Use use = find_signatures(arena, r, passing);
    VariableSet inputs = 0;
    passing->balance = NEW_ARRAY(arena, const Balance *, count);
    for (uint32_t v = 0; v < count; v++) {
        passing->balance[v] = find_balance(arena, r, &passing->variables, v);
        for (uint32_t i = 0; i < r->family.count; i++) {
            const Signature *signature = &passing->signatures[r->family.items[i]];
            inputs |= signature->inputs;
            if (!passing->balance[v][r->family.items[i]].is_kept)
                passing->changed |= signature->outputs & (VariableSet)1 << v;
        }
    }
    passing->counts = passing->changed & ~use.set_freely;
    const VariableSet answers = passing->changed & ~inputs;
    passing->result = answers & -answers;
    return !(passing->changed & inputs & use.computed & use.steering);
}

uint32_t variable_number(const Passing *passing, Reg variable) {
    return indexes_find(&passing->variables, variable);
}
