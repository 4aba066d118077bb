#include "frontend/analysis/expressions.h"

#include <math.h>

static bool may_warn(const Dialect *dialect, const Expr *expr) {
    return dialect->rules.overflow_warns &&
           (expr->kind == EXPR_OPERATOR || (expr->kind == EXPR_NUMBER && expr->number == HUGE_VAL));
}

bool is_same_value(const Dialect *dialect, const Expr *a, const Expr *b) {
    if (a->kind != b->kind || a->operands.count != b->operands.count || may_warn(dialect, a))
        return false;
    switch (a->kind) {
    case EXPR_NUMBER: return a->number == b->number;
    case EXPR_VARIABLE:
    case EXPR_PARAMETER:
    case EXPR_ELEMENT:
    case EXPR_CELL:
        if (a->index != b->index)
            return false;
        break;
    case EXPR_BUILTIN:
        if (a->builtin != b->builtin || !builtin_is_pure(a->builtin))
            return false;
        break;
    case EXPR_OPERATOR:
        if (a->op != b->op)
            return false;
        break;
    default: return false;
    }
    for (a = a->operands.first, b = b->operands.first; a; a = a->next, b = b->next)
        if (!is_same_value(dialect, a, b))
            return false;
    return true;
}

bool may_read(const Expr *expr, const Expr *variable, const Expr *except) {
    if (expr == except)
        return false;
    bool reads = expr->kind == EXPR_FUNCTION ||
                 (expr->kind == variable->kind && expr->index == variable->index);
    FOR_EACH_EXPR (operand, expr->operands)
        reads = reads || may_read(operand, variable, except);
    return reads;
}

bool is_one_character(const Expr *expr) {
    if (expr->kind != EXPR_BUILTIN)
        return expr->kind == EXPR_STRING && expr->text.length <= 1;
    const Expr *count = expr->operands.last;
    return op_gives_character(expr->builtin->op,
                              count && count->kind == EXPR_NUMBER && count->number == 1);
}

const Expr *whole_quotient_in(const Expr *expr) {
    const Expr *argument = expr->operands.first;
    const bool is_whole_part = expr->kind == EXPR_BUILTIN &&
                               !(expr->builtin->construct.traits & KEEPS_KIND) &&
                               (expr->builtin->op == OP_FLOOR || expr->builtin->op == OP_TRUNCATE);
    return is_whole_part && argument->kind == EXPR_OPERATOR && argument->op == OPERATOR_DIVIDE
               ? argument
               : NULL;
}

bool tests_for_multiple(const Dialect *dialect, const Expr *whole, const Expr *other) {
    const Expr *quotient = whole_quotient_in(whole);
    return quotient && other->kind == EXPR_OPERATOR && other->op == OPERATOR_DIVIDE &&
           is_same_value(dialect, quotient->operands.first, other->operands.first) &&
           is_same_value(dialect, quotient->operands.last, other->operands.last);
}

bool is_connective(const Dialect *dialect, const Expr *expr) {
    if (expr->kind != EXPR_OPERATOR || expr->op < OPERATOR_AND)
        return false;
    FOR_EACH_EXPR (operand, expr->operands)
        if (dialect->logic_is_bitwise && !is_comparison(operand) &&
            !is_connective(dialect, operand))
            return false;
    return true;
}
