// ON ERROR, RESUME and events. A program that has them keeps all its loops and subroutines on the
// stack, so control may go on at any statement.
#include "ir/lower/lowerer.h"

void lower_trap_entry(Lowerer *l) {
    Ir *ir = l->ir;
    if (!l->unit->has_traps)
        return;
    l->handler = ir_new_label(ir);
    set_dispatcher(l, &l->lines, "line", APPLY(ir, OP_CAUGHT, 0));
    ir_branch(ir, OP_IF_INT_UNEQUAL, l->lines.key, ir_integer(ir, 0), l->handler)->is_cold = true;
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
    ir_jump(l->ir, dispatcher->entry)->is_cold = true;
}

void lower_poll(Lowerer *l, uint32_t index) {
    Ir *ir = l->ir;
    set_dispatcher(l, &l->lines, "line", APPLY(ir, OP_DUE_EVENT, 0));
    ir_branch(ir, OP_IF_INT_EQUAL, l->lines.key, ir_integer(ir, 0), index + 1);
    APPLY(ir, OP_GOSUB, ir_integer(ir, l->address_of[index]));
    ir_emit(ir, OP_NOTE_CALLER);
    ir_jump(ir, l->lines.entry)->is_cold = true;
}

// RESUME NEXT goes on after the next colon, so it passes over the first statement after THEN.
static uint32_t statement_after(const Lowerer *l, uint32_t index) {
    while (statement_at(l, index)->kind == STATEMENT_IF &&
           statement_at(l, index + 1)->line == statement_at(l, index)->line &&
           statement_at(l, index + 1)->kind != STATEMENT_ELSE)
        index++;
    return index + 1 + statement_at(l, index + 1)->is_rest;
}

static void finish_resuming(Lowerer *l, const Dispatcher *dispatcher) {
    if (!dispatcher->key)
        return;
    const uint32_t table = ir_new_table(l->ir);
    for (uint32_t i = 0; i < l->unit->program_end; i++) {
        const StatementKind kind = statement_at(l, i)->kind;
        if (kind != STATEMENT_EMPTY && kind != STATEMENT_DATA && kind != STATEMENT_ELSE)
            ir_add_case(l->ir, table, i, dispatcher == &l->again ? i : statement_after(l, i));
    }
    ir_place(l->ir, dispatcher->entry);
    ir_switch(l->ir, dispatcher->key, table, l->unit->program_end);
}

void finish_traps(Lowerer *l) {
    if (!l->unit->has_traps)
        return;
    finish_resuming(l, &l->again);
    finish_resuming(l, &l->onwards);
    ir_place(l->ir, l->handler);
    for (uint32_t i = 0; i < l->called.count; i++)
        ir_move(l->ir, l->routines[l->called.items[i]].is_running, ir_integer(l->ir, 0));
    ir_jump(l->ir, l->lines.entry);
}
