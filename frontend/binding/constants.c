// Works out the expressions of CONST, of static bounds and of a fixed string's length.
#include "frontend/binding/binder.h"
#include "frontend/syntax/build.h"
#include "runtime/values/slices.h"

#include <float.h>
#include <math.h>

// Returns whether it fits.
static bool fit(double *number, BasaltKind kind) {
    const double limit = kind == BASALT_KIND_INTEGER ? 0x1p15 : 0x1p31;
    if (kind_is_integer(kind)) {
        *number = rint(*number) + 0.0;
        return *number >= -limit && *number < limit;
    }
    if (kind == BASALT_KIND_SINGLE && fabs(*number) <= (double)FLT_MAX)
        *number = (double)(float)*number;
    return fabs(*number) <= (kind == BASALT_KIND_SINGLE ? (double)FLT_MAX : DBL_MAX);
}

void convert_constant(Binder *b, Expr *literal, BasaltKind kind) {
    if (!fit(&literal->number, kind)) {
        binder_fail(b, literal->offset, "Overflow: the constant is too large for its type");
        literal->number = 0;
    }
    literal->number_kind = kind;
}

static double combine_wholes(Operator op, int64_t a, int64_t b) {
    switch (op) {
    case OPERATOR_WHOLE_DIVIDE: return b ? trunc((double)a / (double)b) : (double)NAN;
    case OPERATOR_MOD: return b ? (double)(a % b) : (double)NAN;
    case OPERATOR_XOR: return (double)(a ^ b);
    case OPERATOR_EQV: return (double)~(a ^ b);
    case OPERATOR_IMP: return (double)(~a | b);
    case OPERATOR_AND: return (double)(a & b);
    case OPERATOR_OR: return (double)(a | b);
    default: return (double)~a;
    }
}

static double combine(Operator op, double a, double b) {
    switch (op) {
    case OPERATOR_ADD: return a + b;
    case OPERATOR_SUBTRACT: return a - b;
    case OPERATOR_MULTIPLY: return a * b;
    case OPERATOR_DIVIDE: return b != 0 ? a / b : (double)NAN;
    case OPERATOR_POWER: return pow(a, b);
    case OPERATOR_NEGATE: return 0 - a;
    case OPERATOR_LESS: return -(a < b);
    case OPERATOR_AT_MOST: return -(a <= b);
    case OPERATOR_GREATER: return -(a > b);
    case OPERATOR_AT_LEAST: return -(a >= b);
    case OPERATOR_EQUAL: return -(a == b);
    case OPERATOR_UNEQUAL: return -(a != b);
    default:
        return fit(&a, BASALT_KIND_LONG) && fit(&b, BASALT_KIND_LONG)
                   ? combine_wholes(op, (int64_t)a, (int64_t)b)
                   : (double)NAN;
    }
}

static bool join_literals(Binder *b, Expr *sum, BasaltText left, BasaltText right) {
    Buffer joined = {0};
    if (left.length + right.length > INT16_MAX)
        return false;
    buffer_add(b->arena, &joined, left.bytes, left.length);
    buffer_add(b->arena, &joined, right.bytes, right.length);
    sum->kind = EXPR_STRING;
    sum->text = buffer_text(&joined);
    return true;
}

// What would fail is left to fail when it runs.
bool fold_constant(Binder *b, Expr *expr) {
    const Expr *left = expr->operands.first, *right = expr->operands.last;
    if (expr->kind != EXPR_OPERATOR)
        return expr->kind == EXPR_NUMBER || expr->kind == EXPR_STRING;
    FOR_EACH_EXPR (operand, expr->operands)
        if (!fold_constant(b, operand) || operand->is_text != left->is_text)
            return false;
    if (expr->is_text) {
        if (!join_literals(b, expr, left->text, right->text))
            return false;
    } else {
        double number = left->is_text
                            ? combine(expr->op, (double)basalt_compare(left->text, right->text), 0)
                            : combine(expr->op, left->number, right->number);
        if ((left->is_text && !operator_compares(expr->op)) || !fit(&number, expr->number_kind))
            return false;
        expr->kind = EXPR_NUMBER;
        expr->number = number;
    }
    expr->op = OPERATOR_NONE;
    expr->operands = no_exprs();
    return true;
}
