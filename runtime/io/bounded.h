// Arithmetic within the bounds of a PC: 16-bit integers, and floats below 2^127.
//
// A float that overflows, or a division by zero, is an error if there is a handler for it. If not,
// it is said on the console and the run goes on with the largest value. Where
// floats are IEEE, the slow ways let through what is still finite, and anything else is an error.
#ifndef BASALT_RUNTIME_IO_BOUNDED_H
#define BASALT_RUNTIME_IO_BOUNDED_H

#include "runtime/values/numeral.h"
#include "runtime/values/real.h"

BASALT_RT BASALT_COLD double basalt_excess(BasaltRuntime *rt, BasaltAt at, BasaltFault fault,
                                           double sign);
BASALT_RT BASALT_COLD float basalt_single_excess(BasaltRuntime *rt, BasaltAt at, BasaltFault fault,
                                                 double sign);
BASALT_RT BASALT_FAILS void basalt_overflow(BasaltRuntime *rt, BasaltAt at);
BASALT_RT float basalt_bounded_power(BasaltRuntime *rt, BasaltAt at, double base, double exponent);
BASALT_RT float basalt_bounded_exp(BasaltRuntime *rt, BasaltAt at, double x);
BASALT_RT double basalt_finite_power(BasaltRuntime *rt, BasaltAt at, double base, double exponent);
// VAL, whose result is loose.
BASALT_RT double basalt_loose_value(BasaltRuntime *rt, BasaltAt at, BasaltText text);
// The result of an operation on loose numbers is a single if both of them are.
BASALT_RT double basalt_loosen(double result, double a, double b);
// Takes -32768 to 65535, and gives 0 to 65535.
BASALT_RT int64_t basalt_to_address(BasaltRuntime *rt, BasaltAt at, double x);

BASALT_INLINE int32_t basalt_short(BasaltRuntime *rt, BasaltAt at, int64_t x) {
    if ((uint64_t)x + 32768 > UINT16_MAX)
        basalt_overflow(rt, at);
    return (int32_t)x;
}

BASALT_INLINE int32_t basalt_long(BasaltRuntime *rt, BasaltAt at, int64_t x) {
    if ((int32_t)x != x)
        basalt_overflow(rt, at);
    return (int32_t)x;
}

// A half rounds to even.
BASALT_INLINE int32_t basalt_round_to_long(BasaltRuntime *rt, BasaltAt at, double x) {
    if (!(fabs(x) < 0x1p32))
        basalt_overflow(rt, at);
    return basalt_long(rt, at, llrint(x));
}

// A half rounds away from zero. The constant is just under one, so that the sum cannot round up.
BASALT_INLINE int32_t basalt_round_to_short(BasaltRuntime *rt, BasaltAt at, double x) {
    if (BASALT_LIKELY(basalt_real_bits(x) < basalt_real_bits(32767.5)))
        return (int32_t)(x + 0.49999999999999994);
    if (!(x > -32768.5 && x <= 0))
        basalt_overflow(rt, at);
    return (int32_t)(x - 0.49999999999999994);
}

BASALT_INLINE int64_t basalt_whole_address(BasaltRuntime *rt, BasaltAt at, int64_t x) {
    if (x < INT16_MIN || x > UINT16_MAX)
        basalt_overflow(rt, at);
    return (uint16_t)x;
}

BASALT_INLINE void basalt_require_range(BasaltRuntime *rt, BasaltAt at, int64_t x, int64_t lowest,
                                        int64_t highest) {
    if (x < lowest || x > highest)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "%.0f is not from %.0f to %.0f", (double)x,
                    (double)lowest, (double)highest);
}

BASALT_INLINE bool basalt_fits_single(float x) {
    return basalt_is_below(x, 0x1p127F);
}

BASALT_INLINE float basalt_bound_single(BasaltRuntime *rt, BasaltAt at, float x) {
    return BASALT_LIKELY(basalt_fits_single(x))
               ? x
               : basalt_single_excess(rt, at, BASALT_FAULT_OVERFLOW, (double)x);
}

BASALT_INLINE double basalt_bound_double(BasaltRuntime *rt, BasaltAt at, double x) {
    return BASALT_LIKELY(fabs(x) <= BASALT_LARGEST_DOUBLE)
               ? x
               : basalt_excess(rt, at, BASALT_FAULT_OVERFLOW, x);
}

BASALT_INLINE float basalt_bounded_add(BasaltRuntime *rt, BasaltAt at, float a, float b) {
    return basalt_bound_single(rt, at, a + b);
}

BASALT_INLINE float basalt_bounded_subtract(BasaltRuntime *rt, BasaltAt at, float a, float b) {
    return basalt_bound_single(rt, at, a - b);
}

BASALT_INLINE float basalt_bounded_multiply(BasaltRuntime *rt, BasaltAt at, float a, float b) {
    return basalt_bound_single(rt, at, a * b);
}

BASALT_INLINE float basalt_bounded_divide(BasaltRuntime *rt, BasaltAt at, float a, float b) {
    const float quotient = a / b;
    if (BASALT_LIKELY(basalt_fits_single(quotient)))
        return quotient;
    return basalt_single_excess(rt, at, b == 0 ? BASALT_FAULT_DIVISION : BASALT_FAULT_OVERFLOW,
                                (double)(b == 0 ? a : quotient));
}

BASALT_INLINE float basalt_bounded_floor_divide(BasaltRuntime *rt, BasaltAt at, float a, float b) {
    return (float)basalt_floor((double)basalt_bounded_divide(rt, at, a, b));
}

// Nothing is to be said of a result that passes.
BASALT_INLINE bool basalt_try_bounded(float *result, float x) {
    if (BASALT_RARELY(!basalt_fits_single(x)))
        return false;
    *result = x;
    return true;
}

BASALT_INLINE int32_t basalt_or_immoderate(int32_t before, float x) {
    return before | -!basalt_is_below(x, BASALT_MODERATE_LIMIT);
}

BASALT_INLINE bool basalt_try_moderate(float *result, float x) {
    if (BASALT_RARELY(!basalt_is_below(x, BASALT_MODERATE_LIMIT)))
        return false;
    *result = x;
    return true;
}

BASALT_INLINE bool basalt_try_bounded_double(double *result, double x) {
    if (BASALT_RARELY(!(fabs(x) <= BASALT_LARGEST_DOUBLE)))
        return false;
    *result = x;
    return true;
}

BASALT_INLINE double basalt_bounded_quotient(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    return BASALT_RARELY(b == 0) ? basalt_excess(rt, at, BASALT_FAULT_DIVISION, a)
                                 : basalt_bound_double(rt, at, a / b);
}

BASALT_INLINE int32_t basalt_short_excess(BasaltRuntime *rt, BasaltAt at, int32_t a) {
    return basalt_excess(rt, at, BASALT_FAULT_DIVISION, a) < 0 ? INT16_MIN : INT16_MAX;
}

BASALT_INLINE int32_t basalt_short_divide(BasaltRuntime *rt, BasaltAt at, int32_t a, int32_t b) {
    return BASALT_RARELY(b == 0) ? basalt_short_excess(rt, at, a) : basalt_short(rt, at, a / b);
}

BASALT_INLINE int32_t basalt_short_mod(BasaltRuntime *rt, BasaltAt at, int32_t a, int32_t b) {
    return BASALT_RARELY(b == 0) ? basalt_short_excess(rt, at, a) : a % b;
}

// A PC takes an angle that is too large to hold a part of a turn for none.
BASALT_INLINE double basalt_bounded_angle(double x) {
    return fabs(x) < 5e16 ? x : 0;
}

BASALT_INLINE double basalt_bounded_sin(double x) {
    return basalt_sin(basalt_bounded_angle(x));
}

BASALT_INLINE double basalt_bounded_cos(double x) {
    return basalt_cos(basalt_bounded_angle(x));
}

BASALT_INLINE double basalt_bounded_tan(double x) {
    return basalt_tan(basalt_bounded_angle(x));
}

#endif
