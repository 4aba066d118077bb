// Comparisons, AND, OR and NOT, as values and as branches.
#include "ir/lower/lowerer.h"
#include "runtime/values/slices.h"

#include "ir/comparison.h"

#include <math.h>

typedef struct Test {
    const Comparison *comparison;
    Reg a, b;
} Test;

static bool is_exact_integer(const Ir *ir, Reg reg) {
    const Register *info = ir_register(ir, reg);
    return type_is_integer(info->type) ||
           (info->storage == STORAGE_CONSTANT && fabs(info->number) < INT32_MAX &&
            (double)(int32_t)info->number == info->number);
}

static Test normalise(Lowerer *l, Operator op, Reg a, Reg b) {
    Ir *ir = l->ir;
    if (!type_is_number(ir_register(ir, a)->type)) {
        a = APPLY(ir, op == OPERATOR_EQUAL || op == OPERATOR_UNEQUAL ? OP_DIFFER : OP_COMPARE, a,
                  b);
        b = ir_integer(ir, 0);
    }
    const Type type = is_exact_integer(ir, a) && is_exact_integer(ir, b) ? TYPE_INT : TYPE_REAL;
    if (op == OPERATOR_GREATER || op == OPERATOR_AT_LEAST)
        return (Test){
            comparison_of(op == OPERATOR_GREATER ? OPERATOR_LESS : OPERATOR_AT_MOST, type), b, a};
    return (Test){comparison_of(op, type), a, b};
}

static Reg comparison_value(Lowerer *l, Operator op, Reg a, Reg b) {
    const Test test = normalise(l, op, a, b);
    return APPLY(l->ir, test.comparison->value, test.a, test.b);
}

void lower_comparison_branch(Lowerer *l, Operator op, Reg a, Reg b, bool when, Label target) {
    const Test test = normalise(l, op, a, b);
    ir_branch(l->ir, when ? test.comparison->when : test.comparison->unless, test.a, test.b,
              target);
}

// See basalt_initial. "AB" < "B" and "A" >= "AB" come out as they would for "A" and for "B".
static int64_t if_longer(Operator comparison, bool is_on_left) {
    if (comparison == OPERATOR_EQUAL || comparison == OPERATOR_UNEQUAL)
        return BASALT_NO_MATCH;
    return is_on_left != (comparison == OPERATOR_LESS || comparison == OPERATOR_AT_LEAST);
}

// Evaluates the two values that a comparison comes down to.
static void lower_sides(Lowerer *l, const Expr *comparison, Reg sides[2]) {
    const Expr *left = comparison->operands.first, *right = left->next, *quotient = NULL;
    if (left->is_text && right->is_text && (is_one_character(left) || is_one_character(right))) {
        sides[0] = ir_initial(l->ir, lower_value(l, left), if_longer(comparison->op, true));
        sides[1] = ir_initial(l->ir, lower_value(l, right), if_longer(comparison->op, false));
        return;
    }
    if (comparison->op == OPERATOR_EQUAL || comparison->op == OPERATOR_UNEQUAL)
        quotient = tests_for_multiple(l->dialect, left, right)   ? right
                   : tests_for_multiple(l->dialect, right, left) ? left
                                                                 : NULL;
    sides[0] = lower_value(l, quotient ? quotient->operands.first : left);
    sides[1] = lower_value(l, quotient ? quotient->operands.last : right);
    if (!quotient)
        return;
    sides[0] =
        APPLY(l->ir, l->dialect->rules.overflow_warns ? OP_WARNING_IS_MULTIPLE : OP_IS_MULTIPLE,
              sides[0], sides[1]);
    sides[1] = ir_integer(l->ir, true);
}

// 1 or 0.
static Reg lower_truth(Lowerer *l, const Expr *expr) {
    Ir *ir = l->ir;
    const Expr *left = expr->operands.first;
    if (is_comparison(expr)) {
        Reg sides[2];
        lower_sides(l, expr, sides);
        return comparison_value(l, expr->op, sides[0], sides[1]);
    }
    if (!is_connective(l->dialect, expr)) {
        const Reg value = lower_value(l, expr);
        return comparison_value(l, OPERATOR_UNEQUAL, value, ir_integer(ir, 0));
    }
    const Reg a = lower_truth(l, left);
    if (expr->op == OPERATOR_NOT)
        return APPLY(ir, OP_INT_EQUAL, a, ir_integer(ir, 0));
    return APPLY(ir, expr->op == OPERATOR_AND ? OP_INT_AND : OP_INT_OR, a,
                 lower_truth(l, left->next));
}

static Reg lower_bits(Lowerer *l, const Expr *expr) {
    const Reg value = lower_value(l, expr);
    if (l->dialect->has_number_kinds)
        return lower_to_kind(l, value,
                             l->dialect->has_longs && kind_of_value(l, value) != BASALT_KIND_INTEGER
                                 ? BASALT_KIND_LONG
                                 : BASALT_KIND_INTEGER);
    return is_exact_integer(l->ir, value) ? value : APPLY(l->ir, OP_FLOOR_TO_INT, value);
}

static Reg combine_bits(Ir *ir, Operator op, Reg a, Reg b) {
    switch (op) {
    case OPERATOR_NOT: return APPLY(ir, OP_INT_NOT, a);
    case OPERATOR_EQV: return APPLY(ir, OP_INT_NOT, APPLY(ir, OP_INT_XOR, a, b));
    case OPERATOR_IMP: return APPLY(ir, OP_INT_OR, APPLY(ir, OP_INT_NOT, a), b);
    default:
        return APPLY(ir,
                     op == OPERATOR_AND  ? OP_INT_AND
                     : op == OPERATOR_OR ? OP_INT_OR
                                         : OP_INT_XOR,
                     a, b);
    }
}

Reg lower_logic(Lowerer *l, const Expr *expr) {
    Ir *ir = l->ir;
    if (is_comparison(expr) || is_connective(l->dialect, expr)) {
        const Reg truth = lower_truth(l, expr);
        return l->dialect->true_is_negative ? APPLY(ir, OP_INT_NEGATE, truth) : truth;
    }
    const Reg a = lower_bits(l, expr->operands.first);
    if (l->dialect->has_number_kinds) {
        const Reg b = expr->op == OPERATOR_NOT ? 0 : lower_bits(l, expr->operands.last);
        return with_kind(
            l, combine_bits(ir, expr->op, a, b),
            kind_of_operation(expr->op, kind_of_value(l, a), kind_of_value(l, b ? b : a)));
    }
    if (expr->op == OPERATOR_NOT)
        return APPLY(ir, OP_BITWISE_NOT, a);
    return APPLY(ir, expr->op == OPERATOR_AND ? OP_BITWISE_AND : OP_BITWISE_OR, a,
                 lower_bits(l, expr->operands.last));
}

// Both sides of AND and OR are always evaluated, unless nobody could tell.
static bool may_be_skipped(const Lowerer *l, const Expr *expr) {
    if (expr->kind == EXPR_ELEMENT || expr->kind == EXPR_FUNCTION || expr->kind == EXPR_HOST ||
        expr->kind == EXPR_SERVICE || expr->kind == EXPR_FAULT ||
        (expr->kind == EXPR_BUILTIN &&
         (l->dialect->has_number_kinds || !op_is_harmless(expr->builtin->op))))
        return false;
    if (expr->kind == EXPR_OPERATOR && expr->op <= OPERATOR_NEGATE &&
        (expr->is_text || !op_is_harmless(l->dialect->arithmetic[expr->op])))
        return false;
    if (expr->kind == EXPR_OPERATOR && expr->op >= OPERATOR_XOR && l->dialect->has_number_kinds &&
        !is_connective(l->dialect, expr))
        return false; // its operands may overflow
    FOR_EACH_EXPR (operand, expr->operands)
        if (!may_be_skipped(l, operand))
            return false;
    return true;
}

void lower_branch(Lowerer *l, const Expr *condition, bool when, Label target) {
    Ir *ir = l->ir;
    const Expr *left = condition->operands.first;
    if (is_comparison(condition)) {
        Reg sides[2];
        lower_sides(l, condition, sides);
        lower_comparison_branch(l, condition->op, sides[0], sides[1], when, target);
    } else if (!is_connective(l->dialect, condition)) {
        const Reg value = lower_value(l, condition);
        lower_comparison_branch(l, OPERATOR_UNEQUAL, value, ir_integer(ir, 0), when, target);
    } else if (condition->op == OPERATOR_NOT) {
        lower_branch(l, left, !when, target);
    } else if (!may_be_skipped(l, left->next)) {
        const Reg truth = lower_truth(l, condition);
        lower_comparison_branch(l, OPERATOR_UNEQUAL, truth, ir_integer(ir, 0), when, target);
    } else {
        const bool deciding = condition->op == OPERATOR_OR;
        const Label after = ir_new_label(ir);
        lower_branch(l, left, deciding, deciding == when ? target : after);
        lower_branch(l, left->next, when, target);
        ir_place(ir, after);
    }
}
