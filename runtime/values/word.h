// Wrapping 32-bit integers.
#ifndef BASALT_RUNTIME_VALUES_WORD_H
#define BASALT_RUNTIME_VALUES_WORD_H

#include "runtime/values/real.h"

BASALT_INLINE int32_t basalt_wrap(int64_t x) {
    const uint32_t bits = (uint32_t)x;
    return bits <= INT32_MAX ? (int32_t)bits : -(int32_t)~bits - 1;
}

BASALT_INLINE int32_t basalt_word_add(int32_t a, int32_t b) {
    return basalt_wrap((uint32_t)a + (uint32_t)b);
}

BASALT_INLINE int32_t basalt_word_subtract(int32_t a, int32_t b) {
    return basalt_wrap((uint32_t)a - (uint32_t)b);
}

BASALT_INLINE int32_t basalt_word_multiply(int32_t a, int32_t b) {
    return basalt_wrap((int64_t)a * b);
}

BASALT_INLINE int32_t basalt_word_negate(int32_t x) {
    return basalt_word_subtract(0, x);
}

BASALT_INLINE int32_t basalt_word_abs(int32_t x) {
    return x < 0 ? basalt_word_negate(x) : x;
}

BASALT_INLINE int32_t basalt_word_divide(BasaltRuntime *rt, BasaltAt at, int32_t a, int32_t b) {
    if (b == 0)
        basalt_divided_by_zero(rt, at);
    return b == -1 ? basalt_word_negate(a) : a / b;
}

BASALT_INLINE int32_t basalt_word_mod(BasaltRuntime *rt, BasaltAt at, int32_t a, int32_t b) {
    if (b == 0)
        basalt_divided_by_zero(rt, at);
    return b == -1 ? 0 : a % b;
}

BASALT_INLINE int32_t basalt_real_to_word(double x) {
    return basalt_wrap(basalt_to_integer(x));
}

#endif
