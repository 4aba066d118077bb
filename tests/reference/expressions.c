#include "tests/reference/evaluator.h"

#include "runtime/values/format.h"
#include "runtime/values/random.h"
#include "support/ascii.h"

#include <math.h>
#include <stdlib.h>

static double wrapped(double x) {
    const double limited = isnan(x) ? 0 : fmax(-0x1p53, fmin(x, 0x1p53));
    return (int32_t)(uint32_t)(uint64_t)(int64_t)limited;
}

static Value integer(double x) {
    return (Value){.kind = INTEGER, .number = wrapped(x)};
}

static Value single(double x) {
    return (Value){.kind = FLOAT, .number = (double)(float)x};
}

Value number(const Evaluator *e, double x) {
    if (is(e, GW))
        return single(x);
    if (is(e, BC | TC))
        return is(e, BC) || x == wrapped(x) ? integer(x) : single(x);
    return (Value){.kind = DOUBLE, .number = x};
}

static Value text(Evaluator *e, const char *bytes, size_t length) {
    return (Value){.kind = TEXT, .text = {arena_copy(e->arena, bytes, length), length}};
}

static Value truth(const Evaluator *e, bool holds) {
    return number(e, !holds ? 0 : is(e, BC) ? 1 : -1);
}

static double power(Evaluator *e, double a, double b) {
    if (a == 0 && b < 0)
        fail(e, BASALT_FAULT_DIVISION);
    if (a < 0 && trunc(b) != b)
        fail(e, BASALT_FAULT_ILLEGAL_CALL);
    return b == 2 ? a * a : pow(a, b);
}

static double calculate(Evaluator *e, Operator op, double a, double b) {
    if (b == 0 && (op == OPERATOR_DIVIDE || op == OPERATOR_WHOLE_DIVIDE || op == OPERATOR_MOD))
        fail(e, BASALT_FAULT_DIVISION);
    switch (op) {
    case OPERATOR_ADD: return a + b;
    case OPERATOR_SUBTRACT: return a - b;
    case OPERATOR_MULTIPLY: return a * b;
    case OPERATOR_DIVIDE: return a / b;
    case OPERATOR_WHOLE_DIVIDE: return floor(a / b);
    case OPERATOR_MOD: return fmod(a, b);
    default: return power(e, a, b);
    }
}

static Value calculate_with_warnings(Evaluator *e, Operator op, double a, double b) {
    if ((op == OPERATOR_DIVIDE && b == 0) || (op == OPERATOR_POWER && a == 0 && b < 0)) {
        complain(e, "warning");
        return number(e, a < 0 ? -HUGE_VAL : HUGE_VAL);
    }
    const double result = calculate(e, op, a, b);
    if (isinf(result) && !isinf(a) && !isinf(b))
        complain(e, "warning");
    return number(e, result);
}

static Value calculate_integers(Evaluator *e, Operator op, double a, double b) {
    uint32_t product = (uint32_t)(int32_t)a * (uint32_t)(int32_t)b;
    if (op == OPERATOR_POWER && b >= 0) {
        product = 1;
        for (int bit = 30; bit >= 0; bit--)
            product *= product * ((int32_t)b >> bit & 1 ? (uint32_t)(int32_t)a : 1);
    } else if (op != OPERATOR_MULTIPLY) {
        return integer(calculate(e, op == OPERATOR_WHOLE_DIVIDE ? OPERATOR_DIVIDE : op, a, b));
    }
    return integer(product);
}

static bool compare(Operator op, Value a, Value b) {
    if (a.kind == TEXT) {
        const int order = memcmp(a.text.bytes, b.text.bytes,
                                 a.text.length < b.text.length ? a.text.length : b.text.length);
        a.number = order ? order : (double)a.text.length - (double)b.text.length;
        b.number = 0;
    }
    switch (op) {
    case OPERATOR_LESS: return a.number < b.number;
    case OPERATOR_AT_MOST: return a.number <= b.number;
    case OPERATOR_GREATER: return a.number > b.number;
    case OPERATOR_AT_LEAST: return a.number >= b.number;
    case OPERATOR_EQUAL: return a.number == b.number;
    default: return a.number != b.number;
    }
}

static int64_t bits_of(double x) {
    return (int64_t)(isnan(x) ? -0x1p52 : fmax(-0x1p52, fmin(floor(x), 0x1p52 - 1)));
}

static Value connect(const Evaluator *e, Operator op, double a, double b) {
    if (!is(e, MS))
        return truth(e, op == OPERATOR_NOT   ? a == 0
                        : op == OPERATOR_AND ? a != 0 && b != 0
                                             : a != 0 || b != 0);
    const int64_t x = bits_of(a), y = bits_of(b);
    return number(e, (double)(op == OPERATOR_NOT ? ~x : op == OPERATOR_AND ? x & y : x | y));
}

Value operate(Evaluator *e, Operator op, Value a, Value b) {
    if (operator_compares(op))
        return truth(e, compare(op, a, b));
    if (a.kind == TEXT) {
        Buffer joined = {0};
        buffer_add(e->arena, &joined, a.text.bytes, a.text.length);
        buffer_add(e->arena, &joined, b.text.bytes, b.text.length);
        return (Value){.kind = TEXT, .text = buffer_text(&joined)};
    }
    if (is(e, GW))
        return operate_on_kinds(e, op, a, b);
    if (op >= OPERATOR_AND)
        return connect(e, op, a.number, b.number);
    if (op == OPERATOR_NEGATE)
        return a.kind == INTEGER ? integer(-a.number)
                                 : (Value){.kind = a.kind, .number = -a.number};
    if (is(e, ECMA))
        return calculate_with_warnings(e, op, a.number, b.number);
    if (a.kind == DOUBLE)
        return number(e, calculate(e, op, a.number, b.number));
    if (op == OPERATOR_WHOLE_DIVIDE || (a.kind == INTEGER && b.kind == INTEGER))
        return calculate_integers(e, op, wrapped(a.number), wrapped(b.number));
    if (op == OPERATOR_MOD || op == OPERATOR_POWER)
        return single(calculate(e, op, a.number, b.number));
    return single(calculate(e, op, single(a.number).number, single(b.number).number));
}

double whole(Evaluator *e, const Expr *expr) {
    if (is(e, GW))
        return convert(e, evaluate(e, expr), INTEGER).number;
    const double x = evaluate(e, expr).number;
    return is(e, ECMA) ? floor(x) + (x - floor(x) >= 0.5) : trunc(x);
}

static Store *store_of(Evaluator *e, const Expr *expr) {
    const char *name =
        expr->operands.first ? arena_format(e->arena, "%s(", expr->text.bytes) : expr->text.bytes;
    if (names_find(&e->store_index, name) == NO_INDEX)
        names_put(e->arena, &e->store_index, name, PUSH(e->arena, e->stores, NEW(e->arena, Store)));
    return e->stores.items[names_find(&e->store_index, name)];
}

static void allocate(Evaluator *e, const Expr *expr, const double *bounds) {
    Store *store = store_of(e, expr);
    size_t count = 1;
    for (store->rank = 0; store->rank < expr->operands.count; store->rank++)
        count *= store->extents[store->rank] = (uint32_t)bounds[store->rank] + 1;
    store->values = NEW_ARRAY(e->arena, Value, count);
}

static void take_subscripts(Evaluator *e, const Expr *expr, double *subscripts) {
    FOR_EACH_EXPR (subscript, expr->operands)
        if (!((*subscripts++ = whole(e, subscript)) >= 1) && e->base_is_one)
            fail(e, subscripts[-1] < 0 ? BASALT_FAULT_ILLEGAL_CALL : BASALT_FAULT_SUBSCRIPT);
}

void dimension(Evaluator *e, const Expr *array) {
    double bounds[4] = {0};
    take_subscripts(e, array, bounds);
    allocate(e, array, bounds);
}

Value *locate(Evaluator *e, const Expr *target, const Expr *source, Value *value) {
    double subscripts[4] = {0};
    take_subscripts(e, target, subscripts);
    if (source)
        *value = evaluate(e, source);
    if (value && is(e, GW) && !target->is_text)
        *value = convert(e, *value, kind_of_variable(target));
    const Store *store = store_of(e, target);
    if (!store->values)
        allocate(e, target, (const double[]){*target->text.bytes == '@' ? 249999 : 10, 10, 10, 10});
    size_t offset = 0;
    for (uint32_t i = 0; i < store->rank; i++) {
        if (subscripts[i] < 0 && *target->text.bytes != '@')
            fail(e, BASALT_FAULT_ILLEGAL_CALL);
        if (!(subscripts[i] >= 0 && subscripts[i] < store->extents[i]))
            return NULL;
        offset = offset * store->extents[i] + (size_t)subscripts[i];
    }
    return &store->values[offset];
}

static Value load(Evaluator *e, const Expr *expr) {
    const Value *place = locate(e, expr, NULL, NULL);
    if (!place && *expr->text.bytes != '@')
        fail(e, BASALT_FAULT_SUBSCRIPT);
    if (expr->is_text)
        return place && place->kind == TEXT ? *place : text(e, "", 0);
    if (is(e, GW))
        return (Value){.kind = kind_of_variable(expr), .number = place ? place->number : 0};
    return place && place->kind != DOUBLE ? *place : number(e, place ? place->number : 0);
}

static Value call_function(Evaluator *e, const Statement *definition, const Value *arguments) {
    const Expr *signature = e->signature;
    const Value *outer = e->arguments;
    e->signature = definition->target;
    e->arguments = arguments;
    const Value result = evaluate(e, definition->value);
    e->signature = signature;
    e->arguments = outer;
    return is(e, GW) ? convert(e, result, FLOAT) : result;
}

static double whole_at_least(Evaluator *e, Value argument, double least) {
    const double x = trunc(argument.number);
    if (!(x >= least))
        fail(e, BASALT_FAULT_ILLEGAL_CALL);
    return x;
}

static Value call_text_builtin(Evaluator *e, BasaltText name, const Value *a, uint32_t count) {
    char digits[BASALT_NUMBER_SIZE + 1] = " ";
    if (same_word(name, "CHR$"))
        return text(e, &(char){(char)(unsigned char)a[0].number}, 1);
    if (same_word(name, "STR$")) {
        const size_t length =
            basalt_format_real(digits + 1, a[0].number, e->rt.image->rules.number_style);
        return digits[1] == '-' ? text(e, digits + 1, length) : text(e, digits, length + 1);
    }
    const double length = (double)a[0].text.length;
    const bool is_mid = same_word(name, "MID$");
    const double n = whole_at_least(e, a[1], is_mid ? 1 : 0);
    if (same_word(name, "LEFT$"))
        return text(e, a[0].text.bytes, (size_t)fmin(length, n));
    const double start = fmin(length, is_mid ? n - 1 : fmax(0, length - n));
    const double most = count == 3 ? whole_at_least(e, a[2], 0) : length;
    return text(e, a[0].text.bytes + (size_t)start, (size_t)fmin(length - start, most));
}

static Value draw(Evaluator *e, const Value *a) {
    if (is(e, BC))
        return integer(basalt_rnd(&e->rt) * a[0].number);
    return is(e, TC) ? single((double)basalt_rnd_single(&e->rt)) : number(e, basalt_rnd(&e->rt));
}

static Value measure_text(Evaluator *e, BasaltText name, BasaltText text) {
    if (same_word(name, "LEN"))
        return number(e, (double)text.length);
    if (same_word(name, "VAL")) // the generator gives it one byte, or a plain decimal
        return number(e, text.length ? strtod(arena_copy(e->arena, text.bytes, text.length), NULL)
                                     : 0);
    if (text.length == 0 || !text.bytes)
        fail(e, BASALT_FAULT_ILLEGAL_CALL);
    return number(e, (unsigned char)text.bytes[0]);
}

static Value call_builtin(Evaluator *e, BasaltText name, const Value *a) {
    const double x = a[0].number, y = a[1].number;
    if (is_listed(name, "PEEK POINT"))
        return ask_pc(e, name, a);
    if (is(e, GW))
        return call_on_kinds(e, name, a[0]);
    if (same_word(name, "RND"))
        return draw(e, a);
    if (same_word(name, "ABS"))
        return x < 0 ? operate(e, OPERATOR_NEGATE, a[0], a[0]) : a[0];
    if (same_word(name, "INT"))
        return is(e, TC) ? integer(x) : number(e, is(e, CAT) ? trunc(x) : floor(x));
    if (same_word(name, "SGN"))
        return number(e, (x > 0) - (x < 0));
    if (is_listed(name, "LEN ASC VAL"))
        return measure_text(e, name, a[0].text);
    if (is_listed(name, "MIN MAX"))
        return a[same_word(name, "MIN") ? y < x : y > x];
    if (same_word(name, "IIF"))
        return a[x != 0 ? 1 : 2];
    if (same_word(name, "SQR") && x < 0)
        fail(e, BASALT_FAULT_ILLEGAL_CALL);
    const double result = same_word(name, "SQR") ? sqrt(x) : atan(x);
    return is(e, TC) ? single(result) : number(e, result);
}

static Value evaluate_name(Evaluator *e, const Expr *expr) {
    const Value *argument = e->arguments;
    if (e->signature && !expr->operands.first)
        for (const Expr *parameter = e->signature->operands.first; parameter;
             parameter = parameter->next, argument++)
            if (same_word(expr->text, parameter->text.bytes))
                return *argument;
    const bool is_function = match_prefix(expr->text.bytes, "FN");
    if (!is_function && expr->text.length < 3)
        return load(e, expr);
    if (is_function && is(e, GW) && names_find(&e->definitions, expr->text.bytes) == NO_INDEX)
        fail(e, BASALT_FAULT_UNDEFINED_FUNCTION);
    Value arguments[3] = {{0}}, *next = arguments;
    FOR_EACH_EXPR (operand, expr->operands)
        *next++ = evaluate(e, operand);
    if (is_function && names_find(&e->definitions, expr->text.bytes) == NO_INDEX)
        fail(e, BASALT_FAULT_UNDEFINED_FUNCTION);
    if (is_function && is(e, GW))
        arguments[0] =
            convert(e, arguments[0],
                    kind_of_variable(
                        e->unit->statements.items[names_find(&e->definitions, expr->text.bytes)]
                            .target->operands.first));
    if (is_function)
        return call_function(
            e, &e->unit->statements.items[names_find(&e->definitions, expr->text.bytes)],
            arguments);
    return expr->is_text ? call_text_builtin(e, expr->text, arguments, expr->operands.count)
                         : call_builtin(e, expr->text, arguments);
}

Value evaluate(Evaluator *e, const Expr *expr) {
    if (expr->kind == EXPR_NUMBER && is(e, GW))
        return (Value){.kind = expr->number_kind == BASALT_KIND_DOUBLE ? DOUBLE : FLOAT,
                       .number = expr->number};
    if (expr->kind == EXPR_NUMBER)
        return is(e, TC) && !expr->is_digits ? single(expr->number) : number(e, expr->number);
    if (expr->kind == EXPR_STRING)
        return text(e, expr->text.bytes, expr->text.length);
    if (expr->kind == EXPR_NAME)
        return evaluate_name(e, expr);
    const Value a = evaluate(e, expr->operands.first);
    if (is(e, GW) && expr->op >= OPERATOR_XOR)
        convert(e, a, INTEGER); // which may fail before the other side is looked at
    return operate(e, expr->op, a, expr->operands.count > 1 ? evaluate(e, expr->operands.last) : a);
}
