// GW-BASIC's integers, singles and doubles.
#include "tests/reference/evaluator.h"

#include "runtime/io/print.h"
#include "support/ascii.h"

#include <math.h>

Kind kind_of_variable(const Expr *name) {
    return strchr(name->text.bytes, '%') ? INTEGER : strchr(name->text.bytes, '#') ? DOUBLE : FLOAT;
}

static Value largest(Evaluator *e, BasaltFault fault, Kind kind, double sign) {
    if (e->handler != 0)
        fail(e, fault);
    basalt_write(&e->rt,
                 text_of(fault == BASALT_FAULT_DIVISION ? "Division by zero\n" : "Overflow\n"));
    const double size = kind == INTEGER ? 32767 + (sign < 0)
                        : kind == FLOAT ? 0x1.fffffep126
                                        : 0x1.fffffffffffffp126;
    return (Value){.kind = kind, .number = sign < 0 ? -size : size};
}

static Value of_kind(Evaluator *e, Kind kind, double x) {
    x = kind == INTEGER ? round(x) : kind == FLOAT && fabs(x) < 0x1p127 ? (double)(float)x : x;
    if (kind == INTEGER && (x < -32768 || x > 32767))
        fail(e, BASALT_FAULT_OVERFLOW);
    return fabs(x) < 0x1p127 ? (Value){.kind = kind, .number = x}
                             : largest(e, BASALT_FAULT_OVERFLOW, kind, x);
}

Value convert(Evaluator *e, Value value, Kind kind) {
    return of_kind(e, kind, value.number);
}

static Value operate_on_integers(Evaluator *e, Operator op, Value a, Value b) {
    const int x = (int)convert(e, a, INTEGER).number, y = (int)convert(e, b, INTEGER).number;
    if (y == 0 && op <= OPERATOR_MOD)
        return largest(e, BASALT_FAULT_DIVISION, INTEGER, x);
    switch (op) {
    case OPERATOR_WHOLE_DIVIDE: return of_kind(e, INTEGER, trunc((double)x / y));
    case OPERATOR_MOD: return of_kind(e, INTEGER, x % y);
    case OPERATOR_XOR: return of_kind(e, INTEGER, x ^ y);
    case OPERATOR_EQV: return of_kind(e, INTEGER, ~(x ^ y));
    case OPERATOR_IMP: return of_kind(e, INTEGER, ~x | y);
    default:
        return of_kind(e, INTEGER, op == OPERATOR_AND ? x & y : op == OPERATOR_OR ? x | y : ~x);
    }
}

Value operate_on_kinds(Evaluator *e, Operator op, Value a, Value b) {
    const Kind kind = a.kind == DOUBLE || b.kind == DOUBLE ? DOUBLE : FLOAT;
    switch (op) {
    case OPERATOR_ADD: return of_kind(e, kind, a.number + b.number);
    case OPERATOR_SUBTRACT: return of_kind(e, kind, a.number - b.number);
    case OPERATOR_MULTIPLY: return of_kind(e, kind, a.number * b.number);
    case OPERATOR_NEGATE: return of_kind(e, kind, -a.number);
    case OPERATOR_DIVIDE:
        return b.number == 0 ? largest(e, BASALT_FAULT_DIVISION, kind, a.number)
                             : of_kind(e, kind, a.number / b.number);
    default: return operate_on_integers(e, op, a, b);
    }
}

Value call_on_kinds(Evaluator *e, BasaltText name, Value x) {
    if (is_listed(name, "ERR ERL"))
        return of_kind(e, FLOAT, same_word(name, "ERR") ? (double)e->fault : e->error_line);
    if (is_listed(name, "ABS INT"))
        return of_kind(e, x.kind == DOUBLE ? DOUBLE : FLOAT,
                       same_word(name, "ABS") ? fabs(x.number) : floor(x.number));
    if (same_word(name, "SGN"))
        return of_kind(e, INTEGER, (x.number > 0) - (x.number < 0));
    const double single = convert(e, x, FLOAT).number;
    return of_kind(e, FLOAT, same_word(name, "SQR") ? sqrt(single) : atan(single));
}
