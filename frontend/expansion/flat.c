// Writes flat statements and their expressions. Each takes a copy of what it is given.
#include "frontend/analysis/expressions.h"
#include "frontend/expansion/expander.h"
#include "support/ascii.h"

Mark new_marks(Expander *x, uint32_t count) {
    const Mark first = x->marks.count;
    while (count-- > 0)
        PUSH(x->arena, x->marks, NO_INDEX);
    return first;
}

void place_mark(Expander *x, Mark mark) {
    x->marks.items[mark] = x->unit->statements.count;
    emit_poll(x);
}

void begin_node(Expander *x, const Node *node, Location location) {
    x->node = node;
    x->location = location;
    x->is_rest = false;
    x->held = no_exprs();
}

// The lines of the text have no statements. Each run of statements gets a copy of its line.
static void add_statement(Expander *x, StatementKind kind) {
    Unit *unit = x->unit;
    const bool has_line = x->location.line != NO_INDEX;
    if (has_line && x->location.line != x->last_line) {
        const Line line = unit->lines.items[x->location.line].line;
        PUSH(x->arena, unit->lines,
             (UnitLine){.line = line,
                        .first_statement = unit->statements.count,
                        .scope = x->instance,
                        .original = x->location.line});
    }
    x->last_line = x->location.line;
    if (has_line)
        unit->lines.items[unit->lines.count - 1].statement_count++;
    PUSH(x->arena, unit->statements,
         (Statement){.kind = kind,
                     .line = has_line ? unit->lines.count - 1 : NO_INDEX,
                     .offset = x->location.offset,
                     .partner = NO_INDEX,
                     .is_rest = x->is_rest});
}

// handlers.c drops those that are not needed.
void emit_poll(Expander *x) {
    if (x->module->has_events && x->location.line != NO_INDEX)
        add_statement(x, STATEMENT_POLL);
}

Statement *emit(Expander *x, StatementKind kind) {
    if (x->location.line != x->last_line || kind == STATEMENT_NEXT)
        emit_poll(x);
    add_statement(x, kind);
    x->is_rest = true;
    return &x->unit->statements.items[x->unit->statements.count - 1];
}

void emit_let(Expander *x, const Expr *target, const Expr *value) {
    Statement *statement = emit(x, STATEMENT_LET);
    statement->target = copy_expr(x->arena, target);
    statement->list = FLAT_LIST(x, value);
}

void emit_step(Expander *x, const Expr *variable, int step) {
    emit_let(x, variable,
             flat_operation(x, step < 0 ? OPERATOR_SUBTRACT : OPERATOR_ADD, variable,
                            flat_number(x, step < 0 ? -step : step, BASALT_KIND_INTEGER)));
}

void emit_jump(Expander *x, StatementKind kind, Mark mark) {
    emit(x, kind)->list = one_expr(flat_line(x, mark));
}

// Its partner is a mark until all are placed.
void emit_unless(Expander *x, const Expr *condition, Mark mark) {
    Statement *statement = emit(x, STATEMENT_IF);
    statement->value = copy_expr(x->arena, condition);
    statement->partner = mark;
}

void emit_if(Expander *x, const Expr *condition, Mark mark) {
    const Mark after = new_marks(x, 1);
    emit_unless(x, condition, after);
    emit_jump(x, STATEMENT_GOTO, mark);
    place_mark(x, after);
}

void emit_fault(Expander *x, BasaltFault fault, const char *message) {
    Statement *statement = emit(x, STATEMENT_FAULT);
    const bool is_rest = statement->is_rest;
    make_fault(x->arena, statement, fault, message);
    statement->is_rest = is_rest;
}

void emit_service(Expander *x, const char *word, ExprList parts) {
    emit(x, STATEMENT_SERVICE)->target = flat_call(x, word, parts);
}

static Expr *flat_expr(Expander *x, Expr fields) {
    Expr *expr = NEW(x->arena, Expr);
    *expr = fields;
    expr->offset = x->location.offset;
    expr->index = NO_INDEX;
    return expr;
}

Expr *flat_number(Expander *x, double number, BasaltKind kind) {
    return flat_expr(x, (Expr){.kind = EXPR_NUMBER, .number = number, .number_kind = kind});
}

Expr *flat_text(Expander *x, BasaltText text) {
    return flat_expr(x, (Expr){.kind = EXPR_STRING,
                               .text = text,
                               .is_text = true,
                               .number_kind = BASALT_KIND_TEXT});
}

// A mark is the number of a line, but for 0, which names none.
Expr *flat_line(Expander *x, Mark mark) {
    return flat_expr(x, (Expr){.kind = EXPR_NUMBER,
                               .number = (uint32_t)(mark + 1),
                               .is_digits = true,
                               .text = BASALT_TEXT("label")});
}

Expr *flat_operation(Expander *x, Operator op, const Expr *left, const Expr *right) {
    return flat_expr(
        x, (Expr){.kind = EXPR_OPERATOR, .op = op, .operands = FLAT_LIST(x, left, right)});
}

Expr *flat_call(Expander *x, const char *word, ExprList arguments) {
    return flat_expr(x, (Expr){.kind = EXPR_NAME,
                               .text = text_of(word),
                               .operands = arguments,
                               .has_parentheses = arguments.first != NULL,
                               .is_text = strchr(word, '$') != NULL});
}

Expr *flat_variable(Expander *x, const char *name, BasaltKind kind) {
    Expr *variable =
        flat_call(x, arena_format(x->arena, "%s%s", name, mark_of_kind(kind)), no_exprs());
    variable->is_bound = true;
    variable->number_kind = kind;
    return variable;
}

ExprList flat_list(Expander *x, const Expr *const *items) {
    ExprList list = no_exprs();
    for (; *items; items++)
        list = add_expr(list, copy_expr(x->arena, *items));
    return list;
}
