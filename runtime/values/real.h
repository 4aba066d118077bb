// Arithmetic on doubles.
//
// No operation here lets a program tell -0 from 0. The optimiser relies on that when it runs
// whole doubles as integers.
#ifndef BASALT_RUNTIME_VALUES_REAL_H
#define BASALT_RUNTIME_VALUES_REAL_H

#include "runtime/core/context.h"

#include <math.h>

// Up to here, every whole number is a double.
#define BASALT_EXACT_LIMIT 9007199254740992.0

#define BASALT_PI 3.14159265358979323846

BASALT_RT BASALT_FAILS void basalt_divided_by_zero(BasaltRuntime *rt, BasaltAt at);
BASALT_RT BASALT_COLD double basalt_warned_quotient(BasaltRuntime *rt, BasaltAt at, double a);
BASALT_RT BASALT_COLD void basalt_check_overflow(BasaltRuntime *rt, BasaltAt at, double a,
                                                 double b);

// Whether this is a whole power of a whole number, and small enough to be exact.
BASALT_RT bool basalt_try_exact_power(double *power, double base, double exponent);
BASALT_RT double basalt_any_power(BasaltRuntime *rt, BasaltAt at, double base, double exponent);
BASALT_RT double basalt_warning_power(BasaltRuntime *rt, BasaltAt at, double base, double exponent);
BASALT_RT double basalt_warning_exp(BasaltRuntime *rt, BasaltAt at, double x);
BASALT_RT double basalt_warning_constant(BasaltRuntime *rt, BasaltAt at, double x);
BASALT_RT double basalt_log(BasaltRuntime *rt, BasaltAt at, double x);
BASALT_RT double basalt_cot(BasaltRuntime *rt, BasaltAt at, double x);
BASALT_RT double basalt_exp(double x);
BASALT_RT double basalt_sin(double x);
BASALT_RT double basalt_cos(double x);
BASALT_RT double basalt_tan(double x);
BASALT_RT double basalt_atn(double x);

// Truncates; whatever lies beyond ±2^53 comes out at that limit.
BASALT_INLINE int64_t basalt_to_integer(double x) {
    if (BASALT_LIKELY(fabs(x) < BASALT_EXACT_LIMIT))
        return (int64_t)x;
    return (int64_t)(x > 0 ? BASALT_EXACT_LIMIT : -BASALT_EXACT_LIMIT);
}

BASALT_INLINE uint64_t basalt_real_bits(double x) {
    const union {
        double real;
        uint64_t bits;
    } number = {x};
    return number.bits;
}

// From 0 up to 2^52, where truncating is flooring. The bits of such doubles are in the same order.
BASALT_INLINE bool basalt_is_plain(double x) {
    return basalt_real_bits(x) < basalt_real_bits(BASALT_EXACT_LIMIT / 2);
}

BASALT_INLINE int64_t basalt_floor_to_integer(double x) {
    if (BASALT_LIKELY(basalt_is_plain(x)))
        return (int64_t)x;
    const int64_t truncated = basalt_to_integer(x);
    return truncated - ((double)truncated > x && x > -BASALT_EXACT_LIMIT);
}

BASALT_INLINE int64_t basalt_round_to_integer(double x) {
    const int64_t below = basalt_floor_to_integer(x);
    return below + (x - (double)below >= 0.5 && x < BASALT_EXACT_LIMIT);
}

// A number that is not whole gives -2^53, which no jump table holds.
BASALT_INLINE int64_t basalt_to_case(double x) {
    const int64_t whole = basalt_to_integer(x);
    return (double)whole == x ? whole : (int64_t)-BASALT_EXACT_LIMIT;
}

BASALT_INLINE double basalt_truncate(double x) {
    return BASALT_LIKELY(fabs(x) < BASALT_EXACT_LIMIT) ? (double)(int64_t)x : x;
}

BASALT_INLINE double basalt_floor(double x) {
    const double truncated = basalt_truncate(x);
    return truncated > x ? truncated - 1 : truncated;
}

// Testing the bits takes one branch where a comparison, which must allow for NaN, takes two.
BASALT_INLINE double basalt_divide(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    if ((basalt_real_bits(b) << 1) == 0)
        basalt_divided_by_zero(rt, at);
    return a / b;
}

BASALT_INLINE double basalt_floor_divide(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    return basalt_floor(basalt_divide(rt, at, a, b));
}

BASALT_INLINE double basalt_truncate_divide(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    return basalt_truncate(basalt_divide(rt, at, a, b));
}

// a / b = INT(a / b)
BASALT_INLINE int64_t basalt_is_multiple(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    const double quotient = basalt_divide(rt, at, a, b);
    return basalt_truncate(quotient) == quotient;
}

BASALT_INLINE double basalt_mod(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    if (b == 0)
        basalt_divided_by_zero(rt, at);
    const int64_t whole_a = basalt_to_integer(a), whole_b = basalt_to_integer(b);
    if (BASALT_LIKELY((double)whole_a == a && (double)whole_b == b))
        return (double)(whole_a % whole_b);
    return fmod(a, b);
}

BASALT_INLINE double basalt_power(BasaltRuntime *rt, BasaltAt at, double base, double exponent) {
    return exponent == 2 ? base * base : basalt_any_power(rt, at, base, exponent);
}

BASALT_INLINE double basalt_sqr(BasaltRuntime *rt, BasaltAt at, double x) {
    if (x < 0)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "SQR of a negative number");
    return sqrt(x);
}

BASALT_INLINE int64_t basalt_sgn(double x) {
    return (x > 0) - (x < 0);
}

BASALT_INLINE double basalt_min(double a, double b) {
    return b < a ? b : a;
}

BASALT_INLINE double basalt_max(double a, double b) {
    return b > a ? b : a;
}

BASALT_INLINE double basalt_iif(double condition, double if_true, double if_false) {
    return condition != 0 ? if_true : if_false;
}

BASALT_INLINE double basalt_rad(double degrees) {
    return degrees * (BASALT_PI / 180);
}

BASALT_INLINE double basalt_deg(double radians) {
    return radians * (180 / BASALT_PI);
}

BASALT_INLINE double basalt_hypot2(double a, double b) {
    return sqrt(a * a + b * b);
}

BASALT_INLINE double basalt_hypot3(double a, double b, double c) {
    return sqrt(a * a + b * b + c * c);
}

// The warning_ operations report an exception and go on with an infinity.
BASALT_INLINE double basalt_watched(BasaltRuntime *rt, BasaltAt at, double a, double b,
                                    double result) {
    if (BASALT_RARELY(fabs(result) == HUGE_VAL))
        basalt_check_overflow(rt, at, a, b);
    return result;
}

BASALT_INLINE double basalt_warning_add(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    return basalt_watched(rt, at, a, b, a + b);
}

BASALT_INLINE double basalt_warning_subtract(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    return basalt_watched(rt, at, a, b, a - b);
}

BASALT_INLINE double basalt_warning_multiply(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    return basalt_watched(rt, at, a, b, a * b);
}

BASALT_INLINE double basalt_warning_divide(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    return b == 0 ? basalt_warned_quotient(rt, at, a) : basalt_watched(rt, at, a, b, a / b);
}

BASALT_INLINE double basalt_warning_floor_divide(BasaltRuntime *rt, BasaltAt at, double a,
                                                 double b) {
    return basalt_floor(basalt_warning_divide(rt, at, a, b));
}

// The program divides twice, and so may be warned twice.
BASALT_INLINE int64_t basalt_warning_is_multiple(BasaltRuntime *rt, BasaltAt at, double a,
                                                 double b) {
    const double quotient = basalt_warning_divide(rt, at, a, b);
    return basalt_warning_floor_divide(rt, at, a, b) == quotient;
}

// No warning is due for a result that passes.
BASALT_INLINE bool basalt_try_finite(double *result, double x) {
    if (BASALT_RARELY(!(fabs(x) < HUGE_VAL)))
        return false;
    *result = x;
    return true;
}

BASALT_INLINE int64_t basalt_less(double a, double b) {
    return a < b;
}

BASALT_INLINE int64_t basalt_at_most(double a, double b) {
    return a <= b;
}

BASALT_INLINE int64_t basalt_equal(double a, double b) {
    return a == b;
}

BASALT_INLINE int64_t basalt_unequal(double a, double b) {
    return a != b;
}

#endif
