// Arithmetic where integers are of 16 bits or of 32, and overflow rather than grow.
#include "ir/lower/lowerer.h"

#include <math.h>

enum { LONG_BITS = 32 };

Reg with_kind(const Lowerer *l, Reg value, BasaltKind kind) {
    if (kind == BASALT_KIND_LONG)
        ir_register(l->ir, value)->bits = LONG_BITS;
    return value;
}

// `exact` is an integer of any size.
static Reg checked(Lowerer *l, Reg exact, BasaltKind kind) {
    return with_kind(l, APPLY(l->ir, kind == BASALT_KIND_LONG ? OP_LONG : OP_SHORT, exact), kind);
}

Reg lower_to_kind(Lowerer *l, Reg value, BasaltKind kind) {
    Ir *ir = l->ir;
    const Register info = *ir_register(ir, value);
    if (!l->dialect->has_longs || !kind_is_integer(kind))
        return lower_coercion(l, value,
                              kind == BASALT_KIND_INTEGER  ? TYPE_WORD
                              : kind == BASALT_KIND_SINGLE ? TYPE_SINGLE
                                                           : TYPE_REAL);
    const double whole = rint(info.number) + 0.0,
                 limit = kind == BASALT_KIND_LONG ? 0x1p31 : 0x1p15;
    if (info.storage == STORAGE_CONSTANT && whole >= -limit && whole < limit)
        return with_kind(l, ir_number(ir, TYPE_WORD, whole), kind);
    if (!type_is_integer(info.type))
        value = with_kind(l, APPLY(ir, OP_ROUND_TO_LONG, value), BASALT_KIND_LONG);
    return kind == BASALT_KIND_INTEGER && kind_of_value(l, value) != kind ? checked(l, value, kind)
                                                                          : value;
}

static Reg whole_arithmetic(Lowerer *l, Operator op, Reg a, Reg b, BasaltKind kind) {
    static const Op ops[] = {
        [OPERATOR_ADD] = OP_INT_ADD,           [OPERATOR_SUBTRACT] = OP_INT_SUBTRACT,
        [OPERATOR_MULTIPLY] = OP_INT_MULTIPLY, [OPERATOR_WHOLE_DIVIDE] = OP_WORD_DIVIDE,
        [OPERATOR_MOD] = OP_WORD_MOD,          [OPERATOR_NEGATE] = OP_INT_NEGATE};
    Ir *ir = l->ir;
    a = lower_to_kind(l, a, kind);
    b = b ? lower_to_kind(l, b, kind) : 0;
    const Reg exact = APPLY(ir, ops[op], a, b);
    const bool is_safe =
        op == OPERATOR_MOD ||
        (op == OPERATOR_WHOLE_DIVIDE &&
         (kind == BASALT_KIND_LONG || (ir_is_constant(ir, b) && ir_register(ir, b)->number > 0)));
    return is_safe ? with_kind(l, exact, kind) : checked(l, exact, kind);
}

Reg lower_long_arithmetic(Lowerer *l, Operator op, Reg a, Reg b) {
    Ir *ir = l->ir;
    const BasaltKind kind = kind_of_operation(op, kind_of_value(l, a), kind_of_value(l, b ? b : a));
    if (kind_is_integer(kind))
        return whole_arithmetic(l, op, a, b, kind);
    if (op == OPERATOR_POWER && (!ir_is_constant(ir, b) || ir_register(ir, b)->number != 2))
        return lower_to_kind(l, APPLY(ir, OP_FINITE_POWER, a, b), kind);
    a = lower_to_kind(l, a, kind);
    b = op == OPERATOR_POWER ? a : b ? lower_to_kind(l, b, kind) : 0;
    return lower_kind_arithmetic(l, op == OPERATOR_POWER ? OPERATOR_MULTIPLY : op, a, b);
}

// A variable's own register cannot be told that it is now of a wider kind.
static Reg as_kind(Lowerer *l, Reg value, BasaltKind kind) {
    value = lower_to_kind(l, value, kind);
    return kind_of_value(l, value) == kind ? value : with_kind(l, ir_copy(l->ir, value), kind);
}

Reg lower_long_builtin(Lowerer *l, const Expr *call) {
    Ir *ir = l->ir;
    const Op op = call->builtin->op;
    const Expr *first = call->operands.first;
    if (!first || builtin_gives_text(call->builtin) || (first->is_text && op != OP_LOOSE_VALUE) ||
        operation(op)->form == FORM_STATEFUL)
        return lower_kind_builtin(l, call);
    const Reg argument = lower_value(l, first);
    const BasaltKind given = first->is_text ? BASALT_KIND_TEXT : kind_of_value(l, argument),
                     kind = builtin_kind(call->builtin, given);
    if (op == OP_SHORT || op == OP_LONG || op == OP_BOUND_SINGLE || op == OP_BOUND_DOUBLE)
        return as_kind(l, argument, kind);
    if (kind_is_integer(kind) && op == OP_ABS)
        return checked(l, APPLY(ir, OP_INT_ABS, argument), kind);
    if (call->builtin->construct.traits & KEEPS_KIND)
        return lower_keeping_kind(l, call, argument);
    const Reg result = APPLY(ir, op, argument);
    if (op == OP_EXP)
        return APPLY(ir, kind == BASALT_KIND_SINGLE ? OP_BOUND_SINGLE : OP_BOUND_DOUBLE, result);
    return kind == BASALT_KIND_SINGLE ? ir_convert(ir, result, TYPE_SINGLE)
                                      : as_kind(l, result, kind);
}
