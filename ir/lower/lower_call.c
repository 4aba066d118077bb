// GOSUB and RETURN.
//
// A small subroutine is inlined. For any other, the address of the call is kept in the cheapest
// place that will do: a variable, a stack of return addresses, or a frame among those of the loops.
#include "ir/lower/lowerer.h"

#include <stdlib.h>

enum { MOST_RETURNS_IN_PLACE = 8 };

static bool uses_links(const Lowerer *l) {
    return l->returns.needs_no_stack && !keeps_frames(l);
}

static bool uses_frames(const Lowerer *l) {
    return !l->depth && !uses_links(l);
}

// Holds the address of the group's open GOSUB. It is 0 while none is open, if a RETURN needs to
// know.
static Reg link_of(Lowerer *l, uint32_t group) {
    if (!l->links[group])
        l->links[group] = hidden_variable(l, TYPE_INT, "link");
    return l->links[group];
}

// A call that has something to undo when it returns gets an address and a landing of its own.
static int64_t choose_address(Lowerer *l, uint32_t index) {
    Case landing = {l->address_of[index], index + 1};
    if (l->inlined_depth > 0 || has_bounds_to_keep(l, index) ||
        statement_at(l, index)->kind == STATEMENT_POLL)
        landing = (Case){PUSH(l->ir->arena, l->ir->openers, index), ir_new_label(l->ir)};
    landing.value += uses_links(l);
    PUSH(l->scratch, l->landings[index], landing);
    return landing.value;
}

static void require_depth(const Lowerer *l) {
    if (l->depth)
        APPLY(l->ir, OP_REQUIRE_DEPTH, l->depth, ir_integer(l->ir, l->inlined_depth));
}

// The inlined calls around this one are now counted in the depth, though they have no return
// addresses.
static void record_call(Lowerer *l, uint32_t index, uint32_t callee) {
    Ir *ir = l->ir;
    const int64_t address = choose_address(l, index);
    push_bounds(l, index);
    if (l->depth)
        ir_move(ir, l->depth,
                APPLY(ir, OP_PUSH_RETURN, l->depth, ir_integer(ir, l->inlined_depth),
                      ir_integer(ir, address)));
    else if (uses_frames(l))
        APPLY(ir, OP_GOSUB, ir_integer(ir, address));
    else if (l->returns.group_of[callee] != NO_INDEX)
        ir_move(ir, link_of(l, l->returns.group_of[callee]), ir_integer(ir, address));
}

void open_subroutine(Lowerer *l, uint32_t index, uint32_t callee) {
    require_depth(l);
    record_call(l, index, callee);
}

void lower_landing(Lowerer *l, uint32_t index) {
    Ir *ir = l->ir;
    const Label landing = l->landings[index].items[l->landings[index].count - 1].label;
    if (landing == index + 1)
        return;
    ir_place(ir, landing);
    if (l->inlined_depth > 0)
        ir_move(ir, l->depth,
                APPLY(ir, OP_INT_SUBTRACT, l->depth, ir_integer(ir, l->inlined_depth)));
    if (statement_at(l, index)->kind == STATEMENT_POLL)
        lower_event_end(l);
    pop_bounds(l, index);
    ir_jump(ir, index + 1);
}

// The jump gets its target last, or relabel would take it for one within a copy.
static void call_original(Lowerer *l, uint32_t index, uint32_t callee, uint32_t entry) {
    record_call(l, index, callee);
    PUSH(l->scratch, l->late_jumps, (Edge){l->ir->code.count, entry});
    ir_jump(l->ir, NO_INDEX);
    lower_landing(l, index);
}

static bool is_among(const Indexes *statements, uint32_t statement) {
    const uint32_t position = indexes_search(statements, statement);
    return position < statements->count && statements->items[position] == statement;
}

// The statements have been lowered with their own labels, from instruction `first` on.
static void relabel(Ir *ir, uint32_t first, const Indexes *statements) {
    const Label fresh = ir->labels.count;
    for (uint32_t i = 0; i < statements->count; i++)
        PUSH(ir->arena, ir->labels, statements->items[i]);
    for (uint32_t i = first; i < ir->code.count; i++) {
        Instruction *instruction = &ir->code.items[i];
        const uint32_t count = ir_target_count(ir, instruction) + (instruction->op == OP_LABEL);
        for (uint32_t k = 0; k < count; k++) {
            Label *label = ir_target_place(ir, instruction, k);
            if (is_among(statements, *label))
                *label = fresh + indexes_search(statements, *label);
        }
    }
}

// Lowers a copy of the statements. Its RETURNs, and the real call in place of `rest`, go on after
// it.
static void inline_statements(Lowerer *l, uint32_t index, uint32_t callee,
                              const Indexes *statements, uint32_t rest) {
    Ir *ir = l->ir;
    const Instruction stamp = ir->stamp;
    const Label outer_return = l->inlined_return, call = ir_new_label(ir), end = ir_new_label(ir);
    l->inlined_return = end;
    l->inlined_depth++;
    const uint32_t first = ir->code.count;
    ir_jump(ir, callee);
    for (uint32_t i = 0; i < statements->count; i++) {
        if (statements->items[i] != rest) {
            lower_statement(l, statements->items[i]);
            continue;
        }
        ir_place(ir, rest);
        ir_jump(ir, call);
    }
    relabel(ir, first, statements);
    l->inlined_depth--;
    l->inlined_return = outer_return;
    ir->stamp = stamp;
    if (rest != NO_INDEX) {
        ir_place(ir, call);
        call_original(l, index, callee, rest);
    }
    ir_place(ir, end);
}

static bool inlines_body(const Lowerer *l, const Inlined *inlined, uint32_t index) {
    return inlined->calls_itself ? l->inlined_depth == 0 && is_among(&inlined->body, index)
                                 : inlined->body.count > 0;
}

void lower_gosub(Lowerer *l, uint32_t index, uint32_t callee) {
    const Inlined *inlined = l->inlined ? &l->inlined[callee] : &(Inlined){0};
    require_depth(l);
    if (inlines_body(l, inlined, index)) {
        push_bounds(l, index);
        inline_statements(l, index, callee, &inlined->body, NO_INDEX);
        pop_bounds(l, index);
    } else if (inlined->head.count > 0) {
        inline_statements(l, index, callee, &inlined->head, inlined->rest);
    } else {
        call_original(l, index, callee, callee);
        return;
    }
    ir_jump(l->ir, index + 1);
}

static Reg close_subroutine(Lowerer *l, uint32_t group) {
    Ir *ir = l->ir;
    if (uses_frames(l))
        return APPLY(ir, OP_RETURN, 0);
    const Reg mark = l->depth ? l->depth : link_of(l, group);
    const bool may_be_stray = l->returns.groups.items[group].may_be_stray;
    if (may_be_stray)
        APPLY(ir, OP_REQUIRE_CALLER, mark);
    if (l->depth) {
        ir_move(ir, mark, APPLY(ir, OP_INT_SUBTRACT, mark, ir_integer(ir, 1)));
        return APPLY(ir, OP_POP_RETURN, mark);
    }
    if (!may_be_stray)
        return mark;
    const Reg address = hidden_variable(l, TYPE_INT, "caller");
    ir_move(ir, address, mark);
    ir_move(ir, mark, ir_integer(ir, 0));
    return address;
}

// Its cases wait until every call has been lowered.
static void switch_to_caller(Lowerer *l, uint32_t group, Reg address) {
    ir_switch(l->ir, address, ir_new_table(l->ir), NO_INDEX);
    PUSH(l->scratch, l->late_switches, (Edge){l->ir->code.count - 1, group});
}

void lower_return(Lowerer *l, uint32_t index) {
    if (l->inlined_depth > 0) {
        ir_jump(l->ir, l->inlined_return);
        return;
    }
    const uint32_t number = l->returns.group_of[index];
    const ReturnGroup *group = &l->returns.groups.items[number];
    const Reg address = close_subroutine(l, number);
    if (group->return_count == 1 || group->callers.count <= MOST_RETURNS_IN_PLACE) {
        switch_to_caller(l, number, address);
        return;
    }
    set_dispatcher(l, &l->return_points[number], "caller", address);
    ir_jump(l->ir, l->return_points[number].entry);
}

static int compare_cases(const void *left, const void *right) {
    const int64_t a = ((const Case *)left)->value, b = ((const Case *)right)->value;
    return (a > b) - (a < b);
}

// A frame may also have been opened before an edit.
static Cases landings_of(const Lowerer *l, const ReturnGroup *group) {
    Cases all = {0};
    for (uint32_t i = 0; i < group->callers.count; i++) {
        const uint32_t caller = group->callers.items[i];
        if (uses_frames(l))
            PUSH(l->scratch, all, (Case){l->address_of[caller], caller + 1});
        for (uint32_t k = 0; k < l->landings[caller].count; k++)
            PUSH(l->scratch, all, l->landings[caller].items[k]);
    }
    if (all.count > 0)
        qsort(all.items, all.count, sizeof *all.items, compare_cases);
    return all;
}

static void fill_switch(const Lowerer *l, Instruction *choice, const ReturnGroup *group) {
    const Cases all = landings_of(l, group);
    for (uint32_t i = 0; i < all.count; i++)
        if (i == 0 || all.items[i].value != all.items[i - 1].value)
            ir_add_case(l->ir, choice->table, all.items[i].value, all.items[i].label);
    // Where return addresses are stacked, even one stays a case, which shows the passes where its
    // call lands.
    if (l->ir->tables.items[choice->table].count > (l->depth ? 0 : 1))
        return;
    choice->op = all.count > 0 ? OP_JUMP : OP_END; // with no caller, RETURN has failed already
    choice->target = all.count > 0 ? all.items[0].label : NO_INDEX;
    choice->operands[0] = 0;
}

void finish_returns(Lowerer *l) {
    for (uint32_t i = 0; i < l->returns.groups.count; i++)
        if (l->return_points[i].key) {
            ir_place(l->ir, l->return_points[i].entry);
            switch_to_caller(l, i, l->return_points[i].key);
        }
    Instruction *code = l->ir->code.items;
    for (uint32_t i = 0; i < l->late_jumps.count; i++)
        code[l->late_jumps.items[i].from].target = l->late_jumps.items[i].to;
    for (uint32_t i = 0; i < l->late_switches.count; i++)
        fill_switch(l, &code[l->late_switches.items[i].from],
                    &l->returns.groups.items[l->late_switches.items[i].to]);
}
