// GOSUB and RETURN.
//
// A small subroutine is inlined. For any other, the site of the call is kept in the cheapest place
// that will do: a variable, a stack of sites, or a frame among those of the loops.
#include "ir/lower/lowerer.h"

enum { MOST_RETURNS_IN_PLACE = 8 };

static bool uses_links(const Lowerer *l) {
    return l->returns.needs_no_stack && !keeps_frames(l);
}

// Holds the site of the group's open GOSUB plus one, or 0.
static Reg link_of(Lowerer *l, uint32_t group) {
    if (!l->links[group])
        l->links[group] = hidden_variable(l, TYPE_INT, "link");
    return l->links[group];
}

void open_subroutine(Lowerer *l, uint32_t index, uint32_t callee) {
    Ir *ir = l->ir;
    push_bounds(l, index);
    if (l->depth) {
        APPLY(ir, OP_PUSH_SITE, l->depth, ir_integer(ir, l->site_of[index]));
        ir_move(ir, l->depth, APPLY(ir, OP_INT_ADD, l->depth, ir_integer(ir, 1)));
    } else if (!uses_links(l)) {
        APPLY(ir, OP_GOSUB, ir_integer(ir, l->site_of[index]));
    } else if (l->returns.group_of[callee] != NO_INDEX) {
        ir_move(ir, link_of(l, l->returns.group_of[callee]),
                ir_integer(ir, (int64_t)l->site_of[index] + 1));
    }
}

static Reg close_subroutine(Lowerer *l, uint32_t group) {
    Ir *ir = l->ir;
    if (l->depth) {
        ir_move(ir, l->depth, APPLY(ir, OP_INT_SUBTRACT, l->depth, ir_integer(ir, 1)));
        return APPLY(ir, OP_POP_SITE, l->depth);
    }
    if (!uses_links(l))
        return APPLY(ir, OP_RETURN, 0);
    const Reg site = APPLY(ir, OP_LINKED_SITE, link_of(l, group));
    ir_move(ir, link_of(l, group), ir_integer(ir, 0));
    return site;
}

static bool is_inlined(const Lowerer *l, uint32_t callee) {
    return l->inlined && callee != NO_INDEX && l->inlined[callee].statements.count > 0;
}

// The body has been lowered with its statements' own labels, from instruction `first` on.
static void relabel(Ir *ir, uint32_t first, const Inlined *inlined) {
    const Indexes *body = &inlined->statements;
    const Label fresh = ir->labels.count;
    for (uint32_t i = 0; i < body->count; i++)
        PUSH(ir->arena, ir->labels, body->items[i]);
    const Label rest = ir_new_label(ir);
    for (uint32_t i = first; i < ir->code.count; i++) {
        Instruction *instruction = &ir->code.items[i];
        const uint32_t count = ir_target_count(ir, instruction) + (instruction->op == OP_LABEL);
        for (uint32_t k = 0; k < count; k++) {
            Label *label = ir_target_place(ir, instruction, k);
            const uint32_t position = indexes_search(body, *label);
            if (position < body->count && body->items[position] == *label)
                *label = fresh + position;
            else if (*label == inlined->rest)
                *label = rest;
        }
    }
}

static void inline_subroutine(Lowerer *l, uint32_t index, uint32_t callee) {
    Ir *ir = l->ir;
    const Inlined *inlined = &l->inlined[callee];
    const Instruction stamp = ir->stamp;
    const Label outer_return = l->inlined_return;
    if (l->depth)
        APPLY(ir, OP_REQUIRE_DEPTH, l->depth, ir_integer(ir, l->inlined_depth));
    l->inlined_return = ir_new_label(ir);
    l->inlined_depth++;
    const uint32_t first = ir->code.count;
    ir_jump(ir, callee);
    for (uint32_t i = 0; i < inlined->statements.count; i++)
        lower_statement(l, inlined->statements.items[i]);
    ir->stamp = stamp;
    if (inlined->rest != NO_INDEX)
        ir_place(ir, inlined->rest);
    relabel(ir, first, inlined);
    if (inlined->rest != NO_INDEX) {
        open_subroutine(l, index, callee);
        ir_jump(ir, inlined->rest);
    }
    ir_place(ir, l->inlined_return);
    ir_jump(ir, index + 1);
    l->inlined_depth--;
    l->inlined_return = outer_return;
}

void lower_gosub(Lowerer *l, uint32_t index, uint32_t callee) {
    if (is_inlined(l, callee)) {
        inline_subroutine(l, index, callee);
        return;
    }
    open_subroutine(l, index, callee);
    ir_jump(l->ir, callee);
}

static Label landing_of(Lowerer *l, uint32_t caller) {
    if (!l->landings[caller] && has_bounds_to_keep(l, caller))
        l->landings[caller] = ir_new_label(l->ir);
    return l->landings[caller] ? l->landings[caller] : caller + 1;
}

void lower_landing(Lowerer *l, uint32_t index) {
    if (l->inlined_depth > 0 || !has_bounds_to_keep(l, index))
        return;
    ir_place(l->ir, landing_of(l, index));
    pop_bounds(l, index);
}

static bool has_only_inlined_calls(const Lowerer *l, const Statement *caller) {
    FOR_EACH_EXPR (line, caller->list)
        if (!is_inlined(l, line->index) || l->inlined[line->index].rest != NO_INDEX)
            return false;
    return caller->list.first && !statement_is_computed_jump(caller);
}

static void switch_to_caller(Lowerer *l, const ReturnGroup *group, Reg site) {
    Ir *ir = l->ir;
    const uint32_t table = ir_new_table(ir);
    for (uint32_t i = 0; i < group->callers.count; i++) {
        const uint32_t caller = group->callers.items[i];
        if (!has_only_inlined_calls(l, statement_at(l, caller)))
            ir_add_case(ir, table, l->site_of[caller], landing_of(l, caller));
    }
    const Cases *cases = &ir->tables.items[table];
    if (cases->count == 0)
        ir_emit(ir, OP_END); // RETURN has failed already
    else if (cases->count == 1)
        ir_jump(ir, cases->items[0].label);
    else
        ir_switch(ir, site, table, NO_INDEX);
}

void lower_return(Lowerer *l, uint32_t index) {
    if (l->inlined_depth > 0) {
        ir_jump(l->ir, l->inlined_return);
        return;
    }
    const uint32_t number = l->returns.group_of[index];
    const ReturnGroup *group = &l->returns.groups.items[number];
    const Reg site = close_subroutine(l, number);
    if (group->return_count == 1 || group->callers.count <= MOST_RETURNS_IN_PLACE) {
        switch_to_caller(l, group, site);
        return;
    }
    set_dispatcher(l, &l->return_points[number], "caller", site);
    ir_jump(l->ir, l->return_points[number].entry);
}

void finish_returns(Lowerer *l) {
    for (uint32_t i = 0; i < l->returns.groups.count; i++)
        if (l->return_points[i].key) {
            ir_place(l->ir, l->return_points[i].entry);
            switch_to_caller(l, &l->returns.groups.items[i], l->return_points[i].key);
        }
}
