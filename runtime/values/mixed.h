// Numbers that carry their type: a wrapping 32-bit integer (a word) or a 32-bit float (a single).
// Two words give a word; anything else gives a single.
#ifndef BASALT_RUNTIME_VALUES_MIXED_H
#define BASALT_RUNTIME_VALUES_MIXED_H

#include "runtime/values/word.h"

// A 32-bit integer or a 32-bit float. All zeroes is the integer 0.
typedef struct BasaltMixed {
    union {
        int32_t word;
        float single;
    } as;
    int32_t is_single;
} BasaltMixed;

BASALT_RT BasaltMixed basalt_mixed_power(BasaltRuntime *rt, BasaltAt at, BasaltMixed a,
                                         BasaltMixed b);
BASALT_RT BasaltMixed basalt_mixed_mod(BasaltRuntime *rt, BasaltAt at, BasaltMixed a,
                                       BasaltMixed b);
// A word if `x` is one, else a single: how a host's double becomes a variable.
BASALT_RT BasaltMixed basalt_mixed_from_real(double x);

BASALT_INLINE BasaltMixed basalt_mixed_word(int32_t word) {
    return (BasaltMixed){.as.word = word, .is_single = false};
}

BASALT_INLINE BasaltMixed basalt_mixed_single(float single) {
    return (BasaltMixed){.as.single = single, .is_single = true};
}

BASALT_INLINE float basalt_mixed_to_single(BasaltMixed x) {
    return x.is_single ? x.as.single : (float)x.as.word;
}

BASALT_INLINE double basalt_mixed_to_real(BasaltMixed x) {
    return x.is_single ? (double)x.as.single : (double)x.as.word;
}

BASALT_INLINE int32_t basalt_single_to_word(float x) {
    return BASALT_LIKELY(fabsf(x) < -(float)INT32_MIN) ? (int32_t)x
                                                       : basalt_real_to_word((double)x);
}

BASALT_INLINE int32_t basalt_mixed_to_word(BasaltMixed x) {
    return x.is_single ? basalt_single_to_word(x.as.single) : x.as.word;
}

BASALT_INLINE bool basalt_try_word(int32_t *result, BasaltMixed x) {
    if (BASALT_RARELY(x.is_single))
        return false;
    *result = x.as.word;
    return true;
}

BASALT_INLINE bool basalt_try_single(float *result, BasaltMixed x) {
    if (BASALT_RARELY(!x.is_single))
        return false;
    *result = x.as.single;
    return true;
}

BASALT_INLINE float basalt_single_divide(BasaltRuntime *rt, BasaltAt at, float a, float b) {
    const union {
        float single;
        uint32_t bits;
    } divisor = {b}; // as in basalt_divide
    if ((uint32_t)(divisor.bits << 1) == 0)
        basalt_divided_by_zero(rt, at);
    return a / b;
}

BASALT_INLINE BasaltMixed basalt_mixed_add(BasaltMixed a, BasaltMixed b) {
    if (a.is_single || b.is_single)
        return basalt_mixed_single(basalt_mixed_to_single(a) + basalt_mixed_to_single(b));
    return basalt_mixed_word(basalt_word_add(a.as.word, b.as.word));
}

BASALT_INLINE BasaltMixed basalt_mixed_subtract(BasaltMixed a, BasaltMixed b) {
    if (a.is_single || b.is_single)
        return basalt_mixed_single(basalt_mixed_to_single(a) - basalt_mixed_to_single(b));
    return basalt_mixed_word(basalt_word_subtract(a.as.word, b.as.word));
}

BASALT_INLINE BasaltMixed basalt_mixed_multiply(BasaltMixed a, BasaltMixed b) {
    if (a.is_single || b.is_single)
        return basalt_mixed_single(basalt_mixed_to_single(a) * basalt_mixed_to_single(b));
    return basalt_mixed_word(basalt_word_multiply(a.as.word, b.as.word));
}

BASALT_INLINE BasaltMixed basalt_mixed_divide(BasaltRuntime *rt, BasaltAt at, BasaltMixed a,
                                              BasaltMixed b) {
    if (a.is_single || b.is_single)
        return basalt_mixed_single(
            basalt_single_divide(rt, at, basalt_mixed_to_single(a), basalt_mixed_to_single(b)));
    return basalt_mixed_word(basalt_word_divide(rt, at, a.as.word, b.as.word));
}

BASALT_INLINE BasaltMixed basalt_mixed_negate(BasaltMixed x) {
    return x.is_single ? basalt_mixed_single(-x.as.single)
                       : basalt_mixed_word(basalt_word_negate(x.as.word));
}

BASALT_INLINE float basalt_single_abs(float x) {
    return (float)fabs((double)x);
}

BASALT_INLINE BasaltMixed basalt_mixed_abs(BasaltMixed x) {
    return x.is_single ? basalt_mixed_single(basalt_single_abs(x.as.single))
                       : basalt_mixed_word(basalt_word_abs(x.as.word));
}

#endif
