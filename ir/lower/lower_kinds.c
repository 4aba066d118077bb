// Arithmetic on integers, singles and doubles. A value's kind is its register's type.
//
// A sum of integers is a single, but it stays in an INT while it is sure to be exact as one.
#include "ir/lower/lowerer.h"
#include "runtime/values/numeral.h"

#include <math.h>

enum { EXACT_BITS = 25 };

static int bits_of(const Lowerer *l, Reg value) {
    const Register *info = ir_register(l->ir, value);
    int bits = 0;
    if (info->storage != STORAGE_CONSTANT)
        return info->bits ? info->bits : SHORT_BITS;
    frexp(info->number < 0 ? -info->number - 1 : info->number, &bits);
    return bits + 1 > info->bits ? bits + 1 : info->bits;
}

static bool is_integer_value(const Lowerer *l, Reg value) {
    return type_is_integer(ir_register(l->ir, value)->type);
}

BasaltKind kind_of_value(const Lowerer *l, Reg value) {
    const Register *info = ir_register(l->ir, value);
    if (!l->dialect->has_number_kinds || info->type == TYPE_REAL)
        return info->is_loose ? BASALT_KIND_LOOSE : BASALT_KIND_DOUBLE;
    if (!is_integer_value(l, value))
        return BASALT_KIND_SINGLE;
    return bits_of(l, value) <= SHORT_BITS ? BASALT_KIND_INTEGER
           : l->dialect->has_longs         ? BASALT_KIND_LONG
                                           : BASALT_KIND_SINGLE;
}

Reg lower_literal(Lowerer *l, const Expr *literal, double sign) {
    const BasaltKind kind = literal->number_kind;
    const Type type = kind_is_integer(kind)        ? TYPE_INT
                      : kind == BASALT_KIND_SINGLE ? TYPE_SINGLE
                                                   : TYPE_REAL;
    return with_kind(l, ir_number(l->ir, type, sign * literal->number + 0.0), kind);
}

Reg lower_coercion(Lowerer *l, Reg value, Type type) {
    Ir *ir = l->ir;
    const Register info = *ir_register(ir, value);
    const bool is_constant = info.storage == STORAGE_CONSTANT;
    if (!l->dialect->has_number_kinds || !type_is_number(info.type))
        return value;
    if (type == TYPE_WORD && l->dialect->has_longs)
        return lower_to_kind(l, value, BASALT_KIND_INTEGER);
    if (type == TYPE_WORD && is_constant && info.number > -32768.5 && info.number < 32767.5)
        return ir_number(ir, TYPE_WORD, round(info.number) + 0.0);
    if (type == TYPE_WORD && kind_of_value(l, value) != BASALT_KIND_INTEGER)
        return APPLY(ir, is_integer_value(l, value) ? OP_SHORT : OP_ROUND_TO_SHORT, value);
    if (type == TYPE_SINGLE && info.type == TYPE_REAL && !(is_constant && fabs(info.number) < 1e38))
        return APPLY(ir, OP_BOUND_SINGLE, value);
    return ir_convert(ir, value, type);
}

Reg lower_ranged(Lowerer *l, const Expr *expr, int lowest, int highest) {
    Ir *ir = l->ir;
    const Reg value = lower_index(l, expr);
    const double number = ir_register(ir, value)->number;
    // A dialect with long strings has long counts.
    highest = l->dialect->rules.longest_string ? highest : INT32_MAX;
    if (!ir_is_constant(ir, value) || number < lowest || number > highest)
        APPLY(ir, OP_REQUIRE_RANGE, value, ir_integer(ir, lowest), ir_integer(ir, highest));
    return value;
}

static Reg integer_arithmetic(Lowerer *l, Operator op, Reg a, Reg b) {
    static const Op ops[] = {[OPERATOR_ADD] = OP_INT_ADD,
                             [OPERATOR_SUBTRACT] = OP_INT_SUBTRACT,
                             [OPERATOR_MULTIPLY] = OP_INT_MULTIPLY,
                             [OPERATOR_NEGATE] = OP_INT_NEGATE};
    const int left = bits_of(l, a), right = b ? bits_of(l, b) : 0;
    const int bits = op == OPERATOR_MULTIPLY ? left + right : (left > right ? left : right) + 1;
    const Reg result = APPLY(l->ir, ops[op], a, b);
    ir_register(l->ir, result)->bits = (uint8_t)bits;
    return bits <= EXACT_BITS ? result : ir_convert(l->ir, result, TYPE_SINGLE);
}

static Reg double_arithmetic(Lowerer *l, Operator op, Reg a, Reg b) {
    static const Op ops[] = {[OPERATOR_ADD] = OP_ADD,
                             [OPERATOR_SUBTRACT] = OP_SUBTRACT,
                             [OPERATOR_MULTIPLY] = OP_MULTIPLY,
                             [OPERATOR_DIVIDE] = OP_BOUNDED_QUOTIENT,
                             [OPERATOR_NEGATE] = OP_NEGATE};
    Ir *ir = l->ir;
    const bool is_loose = kind_of_value(l, a) != BASALT_KIND_DOUBLE &&
                          (!b || kind_of_value(l, b) != BASALT_KIND_DOUBLE);
    a = ir_convert(ir, a, TYPE_REAL);
    b = ir_convert(ir, b, TYPE_REAL);
    Reg result = APPLY(ir, ops[op], a, b);
    if (b && op != OPERATOR_DIVIDE)
        result = APPLY(ir, OP_BOUND_DOUBLE, result);
    if (b && is_loose)
        result = APPLY(ir, OP_LOOSEN, result, a, b);
    ir_register(ir, result)->is_loose = is_loose;
    return result;
}

Reg lower_kind_arithmetic(Lowerer *l, Operator op, Reg a, Reg b) {
    Ir *ir = l->ir;
    if (op == OPERATOR_WHOLE_DIVIDE || op == OPERATOR_MOD) {
        a = lower_coercion(l, a, TYPE_WORD);
        b = lower_coercion(l, b, TYPE_WORD);
        // Then nothing can overflow or warn, and the optimiser knows these forms.
        if (ir_is_constant(ir, b) && ir_register(ir, b)->number > 0)
            return APPLY(ir, op == OPERATOR_MOD ? OP_WORD_MOD : OP_WORD_DIVIDE, a, b);
    } else if (op == OPERATOR_POWER && ir_register(ir, a)->type != TYPE_REAL &&
               ir_is_constant(ir, b) && ir_register(ir, b)->number == 2) {
        a = ir_convert(ir, a, TYPE_SINGLE);
        return APPLY(ir, l->dialect->arithmetic[OPERATOR_MULTIPLY], a, a);
    } else if (op != OPERATOR_POWER &&
               (ir_register(ir, a)->type == TYPE_REAL || ir_register(ir, b)->type == TYPE_REAL)) {
        return double_arithmetic(l, op, a, b);
    } else if (op != OPERATOR_POWER && op != OPERATOR_DIVIDE && is_integer_value(l, a) &&
               (!b || is_integer_value(l, b))) {
        return integer_arithmetic(l, op, a, b);
    }
    return APPLY(ir, l->dialect->arithmetic[op], a, b);
}

// Two shorts cannot wrap a word, and cc then leaves the sign extension out of the loop's chain.
Reg lower_stepped(Lowerer *l, Reg counter, Reg step) {
    const Register by = *ir_register(l->ir, step);
    if (!l->dialect->has_number_kinds || l->dialect->has_longs || by.type != TYPE_WORD ||
        by.storage == STORAGE_CONSTANT || ir_register(l->ir, counter)->type != TYPE_WORD)
        return lower_arithmetic(l, OPERATOR_ADD, counter, step);
    return APPLY(l->ir, OP_SHORT, APPLY(l->ir, OP_WORD_ADD, counter, step));
}

Reg lower_keeping_kind(Lowerer *l, const Expr *call, Reg argument) {
    const Op op = call->builtin->op;
    Ir *ir = l->ir;
    const Register info = *ir_register(ir, argument);
    if (is_integer_value(l, argument) && op != OP_ABS)
        return argument;
    // INT(a / b) is one operation, so that it can become an integer division.
    Instruction *last = &ir->code.items[ir->code.count - 1];
    if (op == OP_FLOOR && last->op == OP_BOUNDED_DIVIDE && last->result == argument &&
        ir_is_temporary(ir, argument) && call->operands.first->kind == EXPR_OPERATOR) {
        last->op = OP_BOUNDED_FLOOR_DIVIDE;
        return argument;
    }
    const Reg result = APPLY(ir, is_integer_value(l, argument) ? OP_INT_ABS : op, argument);
    ir_register(ir, result)->is_loose = info.is_loose;
    ir_register(ir, result)->bits =
        (uint8_t)(is_integer_value(l, argument) ? bits_of(l, argument) + 1 : 0);
    return ir_convert(ir, result, info.type);
}

Reg lower_kind_builtin(Lowerer *l, const Expr *call) {
    Ir *ir = l->ir;
    const Op op = call->builtin->op;
    const Trait traits = call->builtin->construct.traits;
    Reg operands[MAX_OPERANDS] = {0};
    uint32_t count = 0;
    FOR_EACH_EXPR (argument, call->operands) {
        operands[count] = operation(op)->operands[count] == TYPE_INT
                              ? lower_ranged(l, argument, 0, (int)l->dialect->rules.longest_string)
                              : lower_value(l, argument);
        count++;
    }
    if (traits & KEEPS_KIND)
        return lower_keeping_kind(l, call, operands[0]);
    if (operation(op)->operands[0] == TYPE_REAL && !(traits & GIVES_DOUBLE) &&
        !type_is_integer(operation(op)->result) && ir_register(ir, operands[0])->type == TYPE_REAL)
        operands[0] = lower_coercion(l, operands[0], TYPE_SINGLE);
    const Reg result = ir_apply(ir, op, operands);
    if (operation(op)->form == FORM_STATEFUL && operation(op)->result == TYPE_SINGLE)
        return keep_drawn(l, result);
    ir_register(ir, result)->is_loose = op == OP_LOOSE_VALUE;
    return operation(op)->result != TYPE_REAL || op == OP_LOOSE_VALUE || (traits & GIVES_DOUBLE)
               ? result
               : ir_convert(ir, result, TYPE_SINGLE);
}
