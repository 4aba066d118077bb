// Whole doubles and singles, run as 64-bit integers.
//
// A basalt_try_ function stores its result only if a double would hold exactly the same value.
// Otherwise it returns false, and the engine repeats the statement with doubles.
#ifndef BASALT_RUNTIME_VALUES_WHOLE_H
#define BASALT_RUNTIME_VALUES_WHOLE_H

#include "runtime/values/real.h"

// Checks stop a bit short of 2^53, so that a checked value plus a small step needs no check.
#define BASALT_WHOLE_LIMIT INT64_C(4503599627370496)

BASALT_INLINE bool basalt_try_keep(int64_t *result, int64_t value) {
    if (BASALT_RARELY((uint64_t)value + BASALT_WHOLE_LIMIT >= 2 * BASALT_WHOLE_LIMIT))
        return false;
    *result = value;
    return true;
}

BASALT_INLINE bool basalt_try_modest(int64_t *result, int64_t value, int64_t limit) {
    if (value < -limit || value > limit)
        return false;
    *result = value;
    return true;
}

BASALT_INLINE bool basalt_try_whole(int64_t *result, double x) {
    const int64_t whole = basalt_to_integer(x);
    return BASALT_LIKELY((double)whole == x) && basalt_try_keep(result, whole);
}

BASALT_INLINE bool basalt_try_within(int64_t *result, double x, double lowest, double highest) {
    if (BASALT_RARELY(!(x >= lowest && x <= highest)) || BASALT_RARELY((double)(int64_t)x != x))
        return false;
    *result = (int64_t)x;
    return true;
}

// A variable that a loop sets before reading it need not be whole on entry. Until it is set, its
// integer copy holds this mark, and the double stays as it was.
BASALT_INLINE int64_t basalt_unset(void) {
    return INT64_MIN;
}

BASALT_INLINE double basalt_copy_back(int64_t copy, double before) {
    return copy == basalt_unset() ? before : (double)copy;
}

BASALT_INLINE bool basalt_try_floor(int64_t *result, double x) {
    if (BASALT_RARELY(!basalt_is_plain(x)))
        return basalt_try_keep(result, basalt_floor_to_integer(x));
    *result = (int64_t)x;
    return true;
}

BASALT_INLINE bool basalt_try_truncate(int64_t *result, double x) {
    return basalt_try_keep(result, basalt_to_integer(x));
}

BASALT_INLINE bool basalt_try_add(int64_t *result, int64_t a, int64_t b) {
    return basalt_try_keep(result, a + b);
}

BASALT_INLINE bool basalt_try_subtract(int64_t *result, int64_t a, int64_t b) {
    return basalt_try_keep(result, a - b);
}

// Adds 1 if `truth` is `wanted`. No integer is above the limit, so only then can it fail.
BASALT_INLINE bool basalt_try_count(int64_t *result, int64_t count, int64_t truth, int64_t wanted) {
    const int64_t sum = count + (truth == wanted);
    if (BASALT_RARELY(sum > 2 * BASALT_WHOLE_LIMIT))
        return false;
    *result = sum;
    return true;
}

// For a product that is known to fit in 64 bits.
BASALT_INLINE bool basalt_try_scale(int64_t *result, int64_t a, int64_t b) {
    return basalt_try_keep(result, a * b);
}

// A guard whose name ends in _high is for a value that cannot be too low.
BASALT_INLINE bool basalt_try_keep_high(int64_t *result, int64_t value) {
    if (BASALT_RARELY(value >= BASALT_WHOLE_LIMIT))
        return false;
    *result = value;
    return true;
}

BASALT_INLINE bool basalt_try_add_high(int64_t *result, int64_t a, int64_t b) {
    return basalt_try_keep_high(result, a + b);
}

BASALT_INLINE bool basalt_try_scale_high(int64_t *result, int64_t a, int64_t b) {
    return basalt_try_keep_high(result, a * b);
}

BASALT_INLINE bool basalt_try_multiply(int64_t *result, int64_t a, int64_t b) {
#if defined(__GNUC__)
    int64_t product = 0;
    return BASALT_LIKELY(!__builtin_mul_overflow(a, b, &product)) &&
           basalt_try_keep(result, product);
#else
    return basalt_try_whole(result, (double)a * (double)b);
#endif
}

BASALT_INLINE bool basalt_try_power(int64_t *result, int64_t base, int64_t exponent) {
    int64_t power = 1;
    if (BASALT_RARELY(exponent < 0))
        return false;
    if (base == 2)
        return exponent < 62 && basalt_try_keep(result, power << exponent);
    if (base >= -16 && base <= 16 && exponent <= 12) { // at most 2^48, and with no loop to predict
        const int64_t square = base * base, fourth = square * square;
        *result = (exponent & 1 ? base : 1) * (exponent & 2 ? square : 1) *
                  (exponent & 4 ? fourth : 1) * (exponent & 8 ? fourth * fourth : 1);
        return true;
    }
    for (; exponent > 0; exponent >>= 1)
        if (((exponent & 1) && !basalt_try_multiply(&power, power, base)) ||
            (exponent > 1 && !basalt_try_multiply(&base, base, base)))
            return false;
    *result = power;
    return true;
}

BASALT_INLINE int64_t basalt_whole_abs(int64_t x) {
    return x < 0 ? -x : x;
}

BASALT_INLINE int64_t basalt_whole_sgn(int64_t x) {
    return (x > 0) - (x < 0);
}

BASALT_INLINE int64_t basalt_whole_min(int64_t a, int64_t b) {
    return b < a ? b : a;
}

BASALT_INLINE int64_t basalt_whole_max(int64_t a, int64_t b) {
    return b > a ? b : a;
}

BASALT_INLINE int64_t basalt_whole_iif(int64_t condition, int64_t if_true, int64_t if_false) {
    return condition ? if_true : if_false;
}

BASALT_INLINE int64_t basalt_whole_mod(BasaltRuntime *rt, BasaltAt at, int64_t a, int64_t b) {
    if (b == 0)
        basalt_divided_by_zero(rt, at);
    return a % b;
}

BASALT_INLINE int64_t basalt_whole_divide(BasaltRuntime *rt, BasaltAt at, int64_t a, int64_t b) {
    if (b == 0)
        basalt_divided_by_zero(rt, at);
    return a / b;
}

// Divides by a constant in fewer steps than a C compiler, whose reciprocal must serve all 64 bits.
// This one's error is below 2^-(64 + shift), which the 54 bits of `a` cannot raise to 1 / b.
BASALT_INLINE bool basalt_divide_quickly(int64_t *quotient, int64_t a, int64_t b) {
#if defined(__GNUC__) && defined(__SIZEOF_INT128__)
    if (BASALT_IS_CONSTANT(b) && BASALT_IS_CONSTANT(a >> 32) && (a | b) >> 32 == 0) {
        *quotient = (uint32_t)a / (uint32_t)b;
        return true;
    }
    if (BASALT_IS_CONSTANT(b) && (b & (b - 1)) != 0) {
        const int bits = 64 - __builtin_clzll((uint64_t)b), shift = bits > 10 ? bits - 10 : 0;
        const uint64_t reciprocal = (uint64_t)(((__uint128_t)1 << (64 + shift)) / (uint64_t)b) + 1;
        *quotient = (int64_t)((uint64_t)((__uint128_t)(uint64_t)a * reciprocal >> 64) >> shift);
        return true;
    }
#endif
    (void)quotient, (void)a, (void)b;
    return false;
}

// For `a` of 0 or more and `b` above 0, which need no check and no mending of signs.
BASALT_INLINE int64_t basalt_natural_divide(int64_t a, int64_t b) {
    int64_t quotient = 0;
    return basalt_divide_quickly(&quotient, a, b) ? quotient : (int64_t)((uint64_t)a / (uint64_t)b);
}

BASALT_INLINE int64_t basalt_natural_mod(int64_t a, int64_t b) {
    int64_t quotient = 0;
    return basalt_divide_quickly(&quotient, a, b) ? a - quotient * b
                                                  : (int64_t)((uint64_t)a % (uint64_t)b);
}

// A branch that is nearly always taken costs less than mending the sign.
BASALT_INLINE int64_t basalt_whole_floor_divide(BasaltRuntime *rt, BasaltAt at, int64_t a,
                                                int64_t b) {
    if (BASALT_LIKELY(a >= 0 && b > 0))
        return basalt_natural_divide(a, b);
    const int64_t quotient = basalt_whole_divide(rt, at, a, b);
    return quotient - (quotient * b != a && (a < 0) != (b < 0));
}

BASALT_INLINE int64_t basalt_whole_floor_mod(BasaltRuntime *rt, BasaltAt at, int64_t a, int64_t b) {
    if (BASALT_LIKELY(a >= 0 && b > 0))
        return basalt_natural_mod(a, b);
    return a - basalt_whole_floor_divide(rt, at, a, b) * b;
}

BASALT_INLINE bool basalt_try_floor_divide(int64_t *result, int64_t a, int64_t b) {
    if (BASALT_RARELY(b == 0))
        return false;
    *result = basalt_whole_floor_divide(NULL, BASALT_NOWHERE, a, b);
    return true;
}

// a - INT(a / b) * b
BASALT_INLINE bool basalt_try_remainder(int64_t *result, int64_t a, int64_t b) {
    int64_t quotient = 0, product = 0;
    if (BASALT_LIKELY(a >= 0 && b > 0))
        *result = basalt_natural_mod(a, b);
    else if (basalt_try_floor_divide(&quotient, a, b) && basalt_try_keep(&product, quotient * b))
        *result = a - product;
    else
        return false;
    return true;
}

BASALT_INLINE bool basalt_try_divide(int64_t *result, int64_t a, int64_t b) {
    int64_t quotient = 0;
    if (!basalt_try_floor_divide(&quotient, a, b) || BASALT_RARELY(quotient * b != a))
        return false;
    *result = quotient;
    return true;
}

// Up to 2^53, a quotient of doubles is never rounded to a whole number.
BASALT_INLINE bool basalt_try_is_multiple(int64_t *result, int64_t a, int64_t b) {
    if (BASALT_RARELY(b == 0))
        return false;
    *result = a % b == 0;
    return true;
}

// Up to here, every whole number is a single. The _small guards are to singles as the others are to
// doubles.
#define BASALT_SMALL_LIMIT INT64_C(16777216)

BASALT_INLINE bool basalt_try_small(int64_t *result, int64_t value) {
    if (BASALT_RARELY((uint64_t)value + BASALT_SMALL_LIMIT > 2 * BASALT_SMALL_LIMIT))
        return false;
    *result = value;
    return true;
}

BASALT_INLINE bool basalt_try_small_add(int64_t *result, int64_t a, int64_t b) {
    return basalt_try_small(result, a + b);
}

BASALT_INLINE bool basalt_try_small_subtract(int64_t *result, int64_t a, int64_t b) {
    return basalt_try_small(result, a - b);
}

BASALT_INLINE bool basalt_try_small_multiply(int64_t *result, int64_t a, int64_t b) {
    int64_t product = 0;
    return basalt_try_multiply(&product, a, b) && basalt_try_small(result, product);
}

// Within this bound, a quotient of singles is never rounded to a whole number.
BASALT_INLINE bool basalt_try_small_floor_divide(int64_t *result, int64_t a, int64_t b) {
    return BASALT_LIKELY(basalt_whole_abs(a) + basalt_whole_abs(b) < BASALT_SMALL_LIMIT) &&
           basalt_try_floor_divide(result, a, b);
}

// Floored division by 2^bits. Compilers make one arithmetic shift of this.
BASALT_INLINE int64_t basalt_whole_shift(int64_t x, int64_t bits) {
    return x < 0 ? ~(~x >> bits) : x >> bits;
}

BASALT_INLINE int64_t basalt_whole_less(int64_t a, int64_t b) {
    return a < b;
}

BASALT_INLINE int64_t basalt_whole_at_most(int64_t a, int64_t b) {
    return a <= b;
}

BASALT_INLINE int64_t basalt_whole_equal(int64_t a, int64_t b) {
    return a == b;
}

BASALT_INLINE int64_t basalt_whole_unequal(int64_t a, int64_t b) {
    return a != b;
}

// Bitwise operators see 53 bits, so that their results are exact as doubles.
BASALT_INLINE int64_t basalt_bits(int64_t x) {
    return basalt_whole_max(-BASALT_WHOLE_LIMIT, basalt_whole_min(x, BASALT_WHOLE_LIMIT - 1));
}

BASALT_INLINE int64_t basalt_bitwise_and(int64_t a, int64_t b) {
    return basalt_bits(a) & basalt_bits(b);
}

BASALT_INLINE int64_t basalt_bitwise_or(int64_t a, int64_t b) {
    return basalt_bits(a) | basalt_bits(b);
}

BASALT_INLINE int64_t basalt_bitwise_not(int64_t x) {
    return ~basalt_bits(x);
}

#endif
