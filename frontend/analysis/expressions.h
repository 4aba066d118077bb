// Questions about resolved expressions.
#ifndef BASALT_FRONTEND_ANALYSIS_EXPRESSIONS_H
#define BASALT_FRONTEND_ANALYSIS_EXPRESSIONS_H

#include "frontend/syntax/ast.h"

// Whether evaluating `b` straight after `a` would give the same again, and do nothing else.
bool is_same_value(const Dialect *dialect, const Expr *a, const Expr *b);
// Whether it may read the variable or the array, other than in `except`.
bool may_read(const Expr *expr, const Expr *variable, const Expr *except);
// Whether the string is sure to have at most one byte.
bool is_one_character(const Expr *expr);
// The a / b of INT(a / b); NULL for any other expression.
const Expr *whole_quotient_in(const Expr *expr);
// Whether the sides are INT(a / b) and a / b, which is how BASIC without MOD tests for a multiple.
bool tests_for_multiple(const Dialect *dialect, const Expr *whole, const Expr *other);
// Whether this is an AND, OR or NOT that works on truths rather than bits.
bool is_connective(const Dialect *dialect, const Expr *expr);

static inline bool is_comparison(const Expr *expr) {
    return expr->kind == EXPR_OPERATOR && operator_compares(expr->op);
}

#endif
