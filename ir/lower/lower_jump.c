// The targets of GOTO, GOSUB and ON.
//
// A constant target is a direct jump. A computed one goes through the line dispatcher, a switch on
// the line number; if it has the form base + stride * k, a switch on k is tried first.
#include "ir/lower/lowerer.h"
#include "runtime/values/real.h"

enum { LARGEST_JUMP_TABLE = 64 };

void set_dispatcher(Lowerer *l, Dispatcher *dispatcher, const char *name, Reg key) {
    if (!dispatcher->key)
        *dispatcher = (Dispatcher){hidden_variable(l, TYPE_INT, name), ir_new_label(l->ir)};
    ir_move(l->ir, dispatcher->key, key);
}

// Takes a whole constant off either side of `*expr`, if that is an `op`.
static const Expr *peel_constant(const Expr **expr, Operator op) {
    if ((*expr)->kind != EXPR_OPERATOR || (*expr)->op != op)
        return NULL;
    const Expr *left = (*expr)->operands.first, *right = left->next;
    const Expr *constant = left->is_digits ? left : right;
    if (!constant->is_digits || constant->number < 1 || constant->number > INT32_MAX)
        return NULL;
    *expr = constant == left ? right : left;
    return constant;
}

static uint32_t stride_table(Lowerer *l, double base, double stride) {
    const uint32_t table = ir_new_table(l->ir);
    for (int k = 0; k < LARGEST_JUMP_TABLE; k++) {
        const uint32_t statement = unit_find_line(l->unit, base + stride * k);
        if (statement != NO_INDEX)
            ir_add_case(l->ir, table, k, statement);
    }
    return table;
}

static void lower_computed_jump(Lowerer *l, uint32_t index) {
    Ir *ir = l->ir;
    const Expr *k = statement_at(l, index)->value;
    const Expr *base = peel_constant(&k, OPERATOR_ADD),
               *stride = peel_constant(&k, OPERATOR_MULTIPLY);
    Reg line = hidden_variable(l, l->dialect->number, "choice");
    ir_move(ir, line, lower_value(l, k));
    if (statement_calls(statement_at(l, index)))
        open_subroutine(l, index, NO_INDEX);
    if (stride) {
        const Label elsewhere = ir_new_label(ir);
        const Reg whole = l->dialect->number == TYPE_WORD ? line : APPLY(ir, OP_REAL_TO_CASE, line);
        ir_switch(ir, whole, stride_table(l, base ? base->number : 0, stride->number), elsewhere)
            ->is_cold = true;
        ir_place(ir, elsewhere);
        line = lower_arithmetic(l, OPERATOR_MULTIPLY, line, lower_value(l, stride));
    }
    if (base)
        line = lower_arithmetic(l, OPERATOR_ADD, line, lower_value(l, base));
    set_dispatcher(l, &l->lines, "line", line);
    ir_emit(ir, OP_NOTE_CALLER);
    ir_jump(ir, l->lines.entry);
    if (statement_calls(statement_at(l, index)))
        lower_landing(l, index);
}

static void go_to_line(Lowerer *l, uint32_t index, const Expr *line) {
    if (line->text.length == 0 && l->dialect->faults_by_statement) {
        lower_failure(l, BASALT_FAULT_SYNTAX, "expected a line number");
        return;
    }
    if (line->index == NO_INDEX) {
        APPLY(l->ir, OP_MISSING_LINE, ir_integer(l->ir, basalt_to_integer(line->number)));
        return;
    }
    if (statement_calls(statement_at(l, index)))
        lower_gosub(l, index, line->index);
    else
        ir_jump(l->ir, line->index);
}

void lower_jump(Lowerer *l, uint32_t index) {
    const Statement *statement = statement_at(l, index);
    if (l->options.goto_moves_resume_point && statement->kind == STATEMENT_GOTO &&
        index < l->unit->program_start) {
        APPLY(l->ir, OP_MOVE_RESUME,
              lower_value(l, statement->value ? statement->value : statement->list.first));
        ir_emit(l->ir, OP_END);
    } else if (statement_is_computed_jump(statement)) {
        lower_computed_jump(l, index);
    } else {
        if (statement->kind == STATEMENT_RETURN_TO)
            APPLY(l->ir, OP_RETURN, 0);
        if (statement->kind == STATEMENT_RETURN_TO && l->unit->has_events)
            lower_event_end(l);
        go_to_line(l, index, statement->list.first);
    }
}

void lower_on(Lowerer *l, uint32_t index) {
    Ir *ir = l->ir;
    const Statement *statement = statement_at(l, index);
    const uint32_t table = ir_new_table(ir);
    const Label otherwise = l->dialect->on_must_choose ? ir_new_label(ir) : index + 1;
    ir_switch(ir,
              l->dialect->on_takes_a_byte ? lower_ranged(l, statement->value, 0, UINT8_MAX)
                                          : lower_index(l, statement->value),
              table, otherwise);
    int64_t choice = 1;
    FOR_EACH_EXPR (line, statement->list) {
        const bool is_direct = line->index != NO_INDEX && !statement_calls(statement);
        const Label label = is_direct ? line->index : ir_new_label(ir);
        ir_add_case(ir, table, choice++, label);
        if (!is_direct) {
            ir_place(ir, label);
            go_to_line(l, index, line);
        }
    }
    if (l->dialect->on_must_choose) {
        ir_place(ir, otherwise);
        lower_failure(l, BASALT_FAULT_ILLEGAL_CALL, "the value after ON is out of range");
    }
}

void finish_jumps(Lowerer *l) {
    Ir *ir = l->ir;
    if (!l->lines.key)
        return;
    const uint32_t table = ir_new_table(ir);
    const Label missing = ir_new_label(ir);
    for (uint32_t i = 0; i < l->unit->targets.count; i++)
        ir_add_case(ir, table, l->unit->targets.items[i].number,
                    l->unit->targets.items[i].statement);
    ir_place(ir, l->lines.entry);
    ir_switch(ir, l->lines.key, table, missing);
    ir_place(ir, missing);
    APPLY(ir, OP_MISSING_LINE, l->lines.key);
}
