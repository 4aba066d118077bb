// ON ERROR, RESUME and events. A program whose handlers may go on at any statement is open, and
// keeps all its loops and subroutines on the stack. Any other pays only for its POLLs.
#include "ir/lower/lowerer.h"
#include "runtime/core/control.h"

static Dispatcher *dispatcher_for(Lowerer *l, Dispatcher *own) {
    return l->is_open ? &l->lines : own;
}

void lower_trap_entry(Lowerer *l) {
    Ir *ir = l->ir;
    if (!l->unit->has_traps)
        return;
    Dispatcher *errors = dispatcher_for(l, &l->errors);
    l->handler = ir_new_label(ir);
    set_dispatcher(l, errors, "line", APPLY(ir, OP_CAUGHT, 0));
    ir_branch(ir, OP_IF_INT_UNEQUAL, errors->key, ir_integer(ir, 0), l->handler)->is_cold = true;
}

static void note_disturbance(const Lowerer *l) {
    if (l->is_disturbed)
        ir_move(l->ir, l->is_disturbed, ir_integer(l->ir, 1));
}

void lower_handler(Lowerer *l, const Statement *statement) {
    const Expr *line = statement->list.first;
    if (line->number != 0 && line->index == NO_INDEX)
        APPLY(l->ir, OP_MISSING_LINE, ir_number(l->ir, TYPE_INT, line->number));
    else if (statement->kind == STATEMENT_ON_ERROR)
        APPLY(l->ir, OP_SET_HANDLER, ir_number(l->ir, TYPE_INT, line->number));
    else
        lower_service(l, statement->target);
}

void lower_resume(Lowerer *l, uint32_t index) {
    const Statement *statement = statement_at(l, index);
    const Reg failed = APPLY(l->ir, OP_END_HANDLING, 0);
    Dispatcher *dispatcher = statement->kind == STATEMENT_RESUME ? &l->again : &l->onwards;
    if (statement->list.first && statement->list.first->number != 0) {
        lower_jump(l, index);
        return;
    }
    set_dispatcher(l, dispatcher, "failed", failed);
    note_disturbance(l);
    ir_jump(l->ir, dispatcher->entry)->is_cold = true;
}

static Reg open_gosubs(const Lowerer *l) {
    return l->depth ? APPLY(l->ir, OP_INT_ADD, l->depth, ir_integer(l->ir, l->inlined_depth))
                    : ir_integer(l->ir, BASALT_DEPTH_OF_FRAMES);
}

void lower_poll(Lowerer *l, uint32_t index) {
    Ir *ir = l->ir;
    Dispatcher *events = dispatcher_for(l, &l->events);
    const Label alerted = ir_new_label(ir);
    ir_branch(ir, OP_IF_INT_UNEQUAL, APPLY(ir, OP_IS_ALERTED, 0), ir_integer(ir, 0), alerted)
        ->is_cold = true;
    ir_jump(ir, index + 1);
    ir_place(ir, alerted);
    set_dispatcher(l, events, "line", APPLY(ir, OP_DUE_EVENT, open_gosubs(l)));
    ir_branch(ir, OP_IF_INT_EQUAL, events->key, ir_integer(ir, 0), index + 1);
    open_subroutine(l, index, NO_INDEX);
    ir_emit(ir, OP_NOTE_CALLER);
    ir_jump(ir, events->entry)->is_cold = true;
    lower_landing(l, index);
}

void lower_event_end(Lowerer *l) {
    APPLY(l->ir, OP_END_EVENT, l->depth ? l->depth : ir_integer(l->ir, BASALT_DEPTH_OF_FRAMES));
    note_disturbance(l);
}

// RESUME NEXT goes on after the next colon, so it passes over the first statement after THEN.
static bool is_unwritten(const Lowerer *l, uint32_t index) {
    const StatementKind kind = statement_at(l, index)->kind;
    return (kind == STATEMENT_POLL || kind == STATEMENT_EMPTY) &&
           statement_at(l, index + 1)->line == statement_at(l, index)->line;
}

// RESUME NEXT goes on after the next colon, so it passes over the first statement after THEN.
static uint32_t statement_after(const Lowerer *l, uint32_t index) {
    while (l->dialect->has_blocks && statement_at(l, index + 1)->is_rest)
        index++;
    if (l->dialect->has_blocks)
        return index + 1;
    while (statement_at(l, index)->kind == STATEMENT_IF &&
           statement_at(l, index + 1)->line == statement_at(l, index)->line &&
           statement_at(l, index + 1)->kind != STATEMENT_ELSE)
        index += 1U + (l->unit->has_events && is_unwritten(l, index + 1));
    return index + 1 + statement_at(l, index + 1)->is_rest;
}

// One statement of a program with blocks may have become several.
static uint32_t statement_start(const Lowerer *l, uint32_t index) {
    while (l->dialect->has_blocks && statement_at(l, index)->is_rest)
        index--;
    return index;
}

static void finish_resuming(Lowerer *l, const Dispatcher *dispatcher) {
    if (!dispatcher->key)
        return;
    const uint32_t table = ir_new_table(l->ir);
    for (uint32_t i = 0; i < l->unit->program_end; i++) {
        const StatementKind kind = statement_at(l, i)->kind;
        if (kind != STATEMENT_EMPTY && kind != STATEMENT_DATA && kind != STATEMENT_ELSE)
            ir_add_case(l->ir, table, i,
                        dispatcher == &l->again ? statement_start(l, i) : statement_after(l, i));
    }
    ir_place(l->ir, dispatcher->entry);
    ir_switch(l->ir, dispatcher->key, table, l->unit->program_end);
}

static void finish_handlers(Lowerer *l, const Dispatcher *dispatcher, StatementKind setter) {
    if (!dispatcher->key)
        return;
    const Indexes handlers = find_handlers(l->scratch, l->unit, setter);
    const uint32_t table = ir_new_table(l->ir);
    for (uint32_t i = 0; i < l->unit->targets.count; i++) {
        const Target *target = &l->unit->targets.items[i];
        const uint32_t place = indexes_search(&handlers, target->statement);
        if (place < handlers.count && handlers.items[place] == target->statement)
            ir_add_case(l->ir, table, target->number, target->statement);
    }
    ir_place(l->ir, dispatcher->entry);
    ir_switch(l->ir, dispatcher->key, table, l->unit->program_end);
}

void finish_traps(Lowerer *l) {
    finish_handlers(l, &l->events, STATEMENT_ON_EVENT);
    if (!l->unit->has_traps)
        return;
    finish_resuming(l, &l->again);
    finish_resuming(l, &l->onwards);
    ir_place(l->ir, l->handler);
    for (uint32_t i = 0; i < l->called.count; i++)
        ir_move(l->ir, l->routines[l->called.items[i]].is_running, ir_integer(l->ir, 0));
    ir_jump(l->ir, dispatcher_for(l, &l->errors)->entry);
    finish_handlers(l, &l->errors, STATEMENT_ON_ERROR);
}
