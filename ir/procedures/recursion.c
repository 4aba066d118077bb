#include "ir/procedures/recursion.h"

#include "ir/access.h"
#include "ir/analysis/effects.h"

// Subroutines that share code each get a copy of it.
enum { LARGEST_FAMILY = 3000, MOST_SUBROUTINES = 24, LONGEST_CHAIN = 64 };

static bool is_undoable(Op op) {
    switch (op) {
    case OP_PUSH_RETURN:
    case OP_POP_RETURN:
    case OP_IS_ALERTED:
    case OP_PUSH_BOUNDS:
    case OP_SAVED_LIMIT:
    case OP_SAVED_STEP:
    case OP_CLOSE_LOOP: return true;
    case OP_REQUIRE_CALLER: return false; // there may be no call to return from
    default: return !(effects_of(op) & ~(Effects)(MAY_FAIL | LOADS)) || op_stores_number(op);
    }
}

static void find_ways_to_return(Arena *arena, Recursion *r, CodeIndex index) {
    const Cfg cfg = cfg_build(arena, index, (Span){r->first, r->end - 1}, (CfgOptions){0});
    bool *may_return = NEW_ARRAY(arena, bool, cfg.blocks.count);
    for (uint32_t i = r->first; i < r->end; i++)
        may_return[cfg_block_of(&cfg, i)] |= index.code[i].op == OP_POP_RETURN;
    graph_spread(arena, &cfg.predecessors, may_return);
    r->may_return = NEW_ARRAY(arena, bool, r->end - r->first);
    for (uint32_t i = r->first; i < r->end; i++)
        r->may_return[i - r->first] = may_return[cfg_block_of(&cfg, i)];
}

// The first of the labels before the operation that `index` leads to; NO_INDEX if it has none.
static uint32_t entry_after(const Recursion *r, uint32_t index) {
    const Instruction *code = r->ir->code.items;
    for (int steps = 0; steps < LONGEST_CHAIN && leads_to_return(r, index); steps++) {
        if (code[index].op == OP_LABEL) {
            index++;
        } else if (code[index].op == OP_JUMP || code[index].op == OP_ENTER_LOOP) {
            index = r->position[code[index].target];
        } else {
            while (index > r->first && code[index - 1].op == OP_LABEL)
                index--;
            return code[index].op == OP_LABEL ? index : NO_INDEX;
        }
    }
    return NO_INDEX;
}

static uint32_t subroutine_at(const Recursion *r, uint32_t entry) {
    for (uint32_t i = 0; i < r->subroutines.count; i++)
        if (r->subroutines.items[i].entry == entry)
            return i;
    return NO_INDEX;
}

uint32_t landing_of(const Recursion *r, const Indexes *returns, const Instruction *push) {
    const double address = ir_register(r->ir, push->operands[2])->number;
    for (uint32_t i = 0; i < returns->count; i++) {
        const Cases *cases = &r->ir->tables.items[returns->items[i]];
        for (uint32_t k = 0; k < cases->count; k++)
            if ((double)cases->items[k].value == address)
                return r->position[cases->items[k].label];
    }
    return NO_INDEX;
}

Indexes find_returns(Arena *arena, const Ir *ir, uint32_t region) {
    const Instruction *code = ir->code.items;
    bool *is_address = NEW_ARRAY(arena, bool, ir->registers.count);
    Indexes returns = {0};
    for (uint32_t i = 0; i < ir->code.count; i++)
        is_address[code[i].result] |= code[i].op == OP_POP_RETURN;
    for (uint32_t i = 0; i < ir->code.count; i++)
        if (code[i].op == OP_SWITCH && code[i].region == region && is_address[code[i].operands[0]])
            PUSH(arena, returns, code[i].table);
    return returns;
}

static void find_calls(Arena *arena, Recursion *r, CodeIndex index) {
    uint32_t *detours = NEW_ARRAY(arena, uint32_t, r->end - r->first);
    const Instruction *code = r->ir->code.items;
    const Indexes returns = find_returns(arena, r->ir, code[r->first].region);
    r->calls = NEW_ARRAY(arena, Call, r->end - r->first);
    for (uint32_t i = r->first; i < r->end; i++) {
        detours[i - r->first] = code[i].op == OP_POP_RETURN ? NO_INDEX : 0;
        if (code[i].op != OP_PUSH_RETURN)
            continue;
        const uint32_t jump = i + 1 + (code[i + 1].op == OP_TRY_SHALLOW),
                       entry = entry_after(r, jump);
        if (entry != NO_INDEX && subroutine_at(r, entry) == NO_INDEX &&
            r->subroutines.count < MOST_SUBROUTINES)
            PUSH(arena, r->subroutines, (Subroutine){.entry = entry, .way_back = NO_INDEX});
        r->calls[i - r->first] =
            (Call){subroutine_at(r, entry), jump, landing_of(r, &returns, &code[i])};
        detours[i - r->first] = call_at(r, i)->landing;
    }
    r->cfg =
        cfg_build(arena, index, (Span){r->first, r->end - 1}, (CfgOptions){.detours = detours});
}

static void add_member(Arena *arena, const Recursion *r, Subroutine *subroutine, uint32_t index) {
    const Instruction *member = &r->ir->code.items[index];
    PUSH(arena, subroutine->members, index);
    subroutine->is_undoable &= is_undoable(member->op);
    if (member->op == OP_POP_RETURN && member[-1].result == r->depth)
        subroutine->way_back = index - 1;
    if (member->op == OP_PUSH_RETURN && call_at(r, index)->callee != NO_INDEX &&
        leads_to_return(r, call_at(r, index)->landing))
        indexes_add(arena, &subroutine->reach, call_at(r, index)->callee);
    else if (member->op == OP_PUSH_RETURN)
        subroutine->is_undoable = false;
    if (member_falls_through(member) && !leads_to_return(r, index + 1))
        indexes_add(arena, &subroutine->exits, index + 1);
    for (uint32_t k = 0; !leaves_on_failure(member) && k < ir_target_count(r->ir, member); k++)
        if (!leads_to_return(r, r->position[ir_target(r->ir, member, k)]))
            indexes_add(arena, &subroutine->exits, r->position[ir_target(r->ir, member, k)]);
}

static void find_members(Arena *arena, const Recursion *r, Subroutine *subroutine) {
    bool *is_reached = NEW_ARRAY(arena, bool, r->cfg.blocks.count);
    is_reached[cfg_block_of(&r->cfg, subroutine->entry)] = subroutine->is_undoable = true;
    graph_spread(arena, &r->cfg.successors, is_reached);
    for (uint32_t i = r->first; i < r->end; i++)
        if (is_reached[cfg_block_of(&r->cfg, i)] && leads_to_return(r, i))
            add_member(arena, r, subroutine, i);
    subroutine->is_undoable &= subroutine->way_back != NO_INDEX;
}

static void close_reach(Arena *arena, const Recursion *r, Subroutine *subroutine) {
    for (uint32_t i = 0; i < subroutine->reach.count; i++) {
        const Subroutine *callee = &r->subroutines.items[subroutine->reach.items[i]];
        subroutine->is_undoable &= callee->is_undoable;
        for (uint32_t k = 0; k < callee->reach.count; k++)
            indexes_add(arena, &subroutine->reach, callee->reach.items[k]);
    }
}

static bool is_undoable_recursion(const Recursion *r, uint32_t number) {
    return number < r->subroutines.count && r->subroutines.items[number].is_undoable &&
           indexes_contain(&r->subroutines.items[number].reach, number);
}

static bool lies_within_one(const Recursion *r, uint32_t index) {
    for (uint32_t i = 0; i < r->subroutines.count; i++)
        for (uint32_t k = 0; is_undoable_recursion(r, i) && k < r->subroutines.items[i].reach.count;
             k++)
            if (indexes_contain(
                    &r->subroutines.items[r->subroutines.items[i].reach.items[k]].members, index))
                return true;
    return false;
}

static void add_approach(Arena *arena, Recursion *r, Approach approach) {
    if (!is_undoable_recursion(r, approach.subroutine))
        return;
    PUSH(arena, r->approaches, approach);
    const Indexes *reach = &r->subroutines.items[approach.subroutine].reach;
    for (uint32_t i = 0; i < reach->count; i++) {
        const Indexes *exits = &r->subroutines.items[reach->items[i]].exits;
        indexes_add(arena, &r->family, reach->items[i]);
        for (uint32_t k = 0; k < exits->count; k++)
            indexes_add(arena, &r->exits, exits->items[k]);
    }
}

// The version's own header may be the start of a subroutine. Its entrance belongs to no statement.
static void find_approaches(Arena *arena, Recursion *r) {
    const Instruction *code = r->ir->code.items;
    uint32_t entered = r->first, size = 0;
    while (entered + 1 < r->end && code[entered].statement == NO_INDEX &&
           code[entered].op != OP_ENTER_LOOP)
        entered++;
    add_approach(arena, r, (Approach){entered, subroutine_at(r, entry_after(r, entered))});
    for (uint32_t i = entered; i < r->end; i++)
        if (code[i].op == OP_PUSH_RETURN && !lies_within_one(r, i))
            add_approach(arena, r, (Approach){call_at(r, i)->jump, call_at(r, i)->callee});
    for (uint32_t i = 0; i < r->family.count; i++)
        size += r->subroutines.items[r->family.items[i]].members.count;
    if (size > LARGEST_FAMILY)
        r->approaches.count = 0;
}

Recursion find_recursion(Arena *arena, CodeIndex index, uint32_t first) {
    const Ir *ir = index.ir;
    Recursion r = {.ir = ir,
                   .position = index.position,
                   .first = first,
                   .end = ir_region_end(&ir->code, first)};
    for (uint32_t i = first; i < r.end; i++)
        if (ir->code.items[i].op == OP_POP_RETURN)
            r.depth = ir->code.items[i].operands[0];
    if (!r.depth)
        return r;
    find_ways_to_return(arena, &r, index);
    find_calls(arena, &r, index);
    for (uint32_t i = 0; i < r.subroutines.count; i++)
        find_members(arena, &r, &r.subroutines.items[i]);
    for (uint32_t i = 0; i < r.subroutines.count; i++)
        close_reach(arena, &r, &r.subroutines.items[i]);
    find_approaches(arena, &r);
    return r;
}
