// Arithmetic, strings and calls of built-in functions.
#include "ir/lower/lowerer.h"
#include "runtime/values/word.h"

static Reg lower_number(Lowerer *l, const Expr *literal, double sign) {
    if (l->dialect->has_number_kinds)
        return lower_literal(l, literal, sign);
    const bool is_word = literal->is_digits && l->dialect->number != TYPE_REAL;
    const double value = sign * literal->number + 0.0;
    const Reg constant = is_word ? ir_number(l->ir, TYPE_WORD, basalt_real_to_word(value))
                                 : ir_number(l->ir, TYPE_REAL, value);
    return ir_convert(l->ir, constant, l->dialect->number);
}

Reg lower_constant(Lowerer *l, const Expr *expr) {
    const bool is_negated = expr->kind == EXPR_OPERATOR && expr->op == OPERATOR_NEGATE;
    const Expr *literal = is_negated ? expr->operands.first : expr;
    if (literal->kind != EXPR_NUMBER ||
        (is_negated && literal->number < 0 && l->dialect->has_longs) ||
        ((l->dialect->rules.overflow_warns || l->dialect->has_number_kinds) &&
         literal->number == HUGE_VAL))
        return 0;
    return lower_number(l, literal, is_negated ? -1 : 1);
}

static bool is_constant_at_least_one(const Lowerer *l, Reg reg) {
    return ir_is_constant(l->ir, reg) && fabs(ir_register(l->ir, reg)->number) >= 1;
}

// Only where the result is whole and exact, so that it is the same on any machine. Else 0.
static Reg fold_constants(Ir *ir, Operator op, double a, double b) {
    double result = op == OPERATOR_ADD ? a + b : op == OPERATOR_SUBTRACT ? a - b : a * b;
    const bool is_known = op == OPERATOR_POWER ? basalt_try_exact_power(&result, a, b)
                                               : op == OPERATOR_ADD || op == OPERATOR_SUBTRACT ||
                                                     op == OPERATOR_MULTIPLY;
    const bool is_exact =
        basalt_truncate(a) == a && basalt_truncate(b) == b && fabs(result) < BASALT_EXACT_LIMIT;
    return is_known && is_exact ? ir_number(ir, TYPE_REAL, result + 0.0) : 0;
}

Reg lower_arithmetic(Lowerer *l, Operator op, Reg a, Reg b) {
    Ir *ir = l->ir;
    if (l->dialect->has_number_kinds)
        return (l->dialect->has_longs ? lower_long_arithmetic : lower_kind_arithmetic)(l, op, a, b);
    if (l->dialect->number == TYPE_REAL) {
        const Reg folded =
            ir_is_constant(ir, a) && ir_is_constant(ir, b)
                ? fold_constants(ir, op, ir_register(ir, a)->number, ir_register(ir, b)->number)
                : 0;
        if (folded)
            return folded;
        if (op == OPERATOR_DIVIDE && is_constant_at_least_one(l, b))
            return APPLY(ir, OP_QUOTIENT, a, b);
        if (op == OPERATOR_POWER && ir_is_constant(ir, b) && ir_register(ir, b)->number == 2) {
            a = b = ir_convert(ir, a, TYPE_REAL);
            op = OPERATOR_MULTIPLY;
        }
    }
    return ir_convert(ir, APPLY(ir, l->dialect->arithmetic[op], a, b), l->dialect->number);
}

Reg lower_index(Lowerer *l, const Expr *expr) {
    Ir *ir = l->ir;
    const Reg value = lower_value(l, expr);
    if (l->dialect->has_number_kinds)
        return lower_to_kind(l, value,
                             l->dialect->has_longs ? BASALT_KIND_LONG : BASALT_KIND_INTEGER);
    if (!l->dialect->rounds_integers || ir_register(ir, value)->type != TYPE_REAL)
        return ir_convert(ir, value, TYPE_INT);
    if (ir_is_constant(ir, value))
        return ir_integer(ir, basalt_round_to_integer(ir_register(ir, value)->number));
    return APPLY(ir, OP_ROUND_TO_INT, value);
}

// INT(a / b) is one operation, so that it can become an integer division.
static Reg fuse_whole_quotient(Lowerer *l, Op op, const Expr *argument) {
    Ir *ir = l->ir;
    const Reg a = lower_value(l, argument->operands.first),
              b = lower_value(l, argument->operands.last);
    if (l->dialect->rules.overflow_warns && !is_constant_at_least_one(l, b))
        return APPLY(ir, OP_WARNING_FLOOR_DIVIDE, a, b);
    return APPLY(ir, op == OP_FLOOR ? OP_FLOOR_DIVIDE : OP_TRUNCATE_DIVIDE, a, b);
}

// With RND's value in a variable, the rest of the statement can be run again.
Reg keep_drawn(Lowerer *l, Reg value) {
    const Reg drawn = hidden_variable(l, ir_register(l->ir, value)->type, "drawn");
    ir_move(l->ir, drawn, value);
    return drawn;
}

Reg lower_builtin(Lowerer *l, const Expr *call) {
    Ir *ir = l->ir;
    const Op op = call->builtin->op;
    const Operation *info = operation(op);
    if (op == OP_MOVE)
        return ir_convert(ir, ir_number(ir, TYPE_REAL, call->builtin->value), l->dialect->number);
    if (l->dialect->has_number_kinds)
        return (l->dialect->has_longs ? lower_long_builtin : lower_kind_builtin)(l, call);
    if (whole_quotient_in(call))
        return fuse_whole_quotient(l, op, call->operands.first);

    Reg operands[MAX_OPERANDS] = {0};
    uint32_t count = 0;
    if (info->operands[0] == TYPE_STRING || info->operands[0] == TYPE_ARRAY)
        operands[count++] =
            info->operands[0] == TYPE_STRING ? take_buffer(l) : l->first_array + call->index;
    FOR_EACH_EXPR (argument, call->operands) {
        operands[count] =
            info->operands[count] == TYPE_INT ? lower_index(l, argument) : lower_value(l, argument);
        count++;
    }
    const Reg result = ir_apply(ir, op, operands);
    if (!result)
        return operands[0];
    if (l->dialect->number == TYPE_MIXED)
        return ir_convert(ir, result, TYPE_MIXED);
    return info->result == TYPE_REAL && op_has_effect(op) ? keep_drawn(l, result) : result;
}

Reg lower_host_call(Lowerer *l, const Expr *call) {
    Ir *ir = l->ir;
    Indexes arguments = {0};
    FOR_EACH_EXPR (argument, call->operands) {
        const Reg value = lower_value(l, argument);
        PUSH(l->scratch, arguments, value);
    }
    for (uint32_t i = 0; i < arguments.count; i++)
        APPLY(ir,
              type_is_number(ir_register(ir, arguments.items[i])->type) ? OP_HOST_NUMBER
                                                                        : OP_HOST_TEXT,
              arguments.items[i]);
    const Reg routine = ir_integer(ir, call->index);
    l->has_called_host = true;
    if (call->is_text) {
        const Reg buffer = take_buffer(l);
        APPLY(ir, OP_HOST_CALL_TEXT, buffer, routine);
        return buffer;
    }
    const Reg result = APPLY(ir, OP_HOST_CALL, routine);
    if (l->dialect->number == TYPE_REAL || l->dialect->has_number_kinds)
        return lower_coercion(l, result, type_of_name(l, call));
    return APPLY(ir, l->dialect->number == TYPE_WORD ? OP_REAL_TO_WORD : OP_REAL_TO_MIXED, result);
}

static Reg lower_operator(Lowerer *l, const Expr *expr) {
    const Expr *left = expr->operands.first;
    if (expr->is_text)
        return lower_concatenation(l, expr);
    if (expr->op > OPERATOR_NEGATE)
        return lower_logic(l, expr);
    const Reg a = lower_value(l, left);
    return lower_arithmetic(l, expr->op, a, left->next ? lower_value(l, left->next) : 0);
}

// All slow work on a string begins with reading one.
static Reg metered(Lowerer *l, const Expr *expr, Reg value) {
    if (l->options.meters_text && expr->is_text)
        APPLY(l->ir, OP_SPEND_ON, value);
    return value;
}

static Reg lower_fault(Lowerer *l, const Expr *fault) {
    FOR_EACH_EXPR (operand, fault->operands)
        lower_value(l, operand);
    lower_failure(l, (BasaltFault)fault->number,
                  l->dialect->faults_by_statement || l->dialect->has_blocks ? "%s"
                                                                            : "syntax error (%s)",
                  fault->text.bytes);
    return fault->is_text ? ir_text(l->ir, BASALT_TEXT("")) : ir_integer(l->ir, 0);
}

Reg lower_value(Lowerer *l, const Expr *expr) {
    const Reg constant = lower_constant(l, expr);
    if (constant)
        return constant;
    switch (expr->kind) {
    case EXPR_NUMBER:
        return APPLY(l->ir,
                     !l->dialect->has_number_kinds             ? OP_WARNING_CONSTANT
                     : expr->number_kind == BASALT_KIND_DOUBLE ? OP_BOUND_DOUBLE
                                                               : OP_BOUND_SINGLE,
                     lower_number(l, expr, 1));
    case EXPR_STRING: return ir_text(l->ir, expr->text);
    case EXPR_OPERATOR: return lower_operator(l, expr);
    case EXPR_PARAMETER: return l->arguments[expr->index];
    case EXPR_BUILTIN: return lower_builtin(l, expr);
    case EXPR_FUNCTION: return lower_call(l, expr);
    case EXPR_FAULT: return lower_fault(l, expr);
    case EXPR_SERVICE: return lower_service(l, expr);
    case EXPR_HOST: return lower_host_call(l, expr);
    case EXPR_BOUND: return lower_bound_function(l, expr);
    case EXPR_LETTER_TYPES:
        return APPLY(l->ir, OP_INT_EQUAL,
                     APPLY(l->ir, OP_INT_AND, l->letter_types, ir_integer(l->ir, expr->letters)),
                     ir_integer(l->ir, expr->letter_types));
    default: return metered(l, expr, lower_load(l, expr));
    }
}
