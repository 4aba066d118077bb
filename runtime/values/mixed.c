#include "runtime/values/mixed.h"

static int32_t word_power(int32_t base, int32_t exponent) {
    int32_t result = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2)
            result = basalt_word_multiply(result, base);
        base = basalt_word_multiply(base, base);
    }
    return result;
}

BasaltMixed basalt_mixed_power(BasaltRuntime *rt, BasaltAt at, BasaltMixed a, BasaltMixed b) {
    const bool both_words = !a.is_single && !b.is_single;
    if (both_words && b.as.word >= 0)
        return basalt_mixed_word(word_power(a.as.word, b.as.word));
    const double power = basalt_power(rt, at, basalt_mixed_to_real(a), basalt_mixed_to_real(b));
    return both_words ? basalt_mixed_word(basalt_real_to_word(power))
                      : basalt_mixed_single((float)power);
}

BasaltMixed basalt_mixed_mod(BasaltRuntime *rt, BasaltAt at, BasaltMixed a, BasaltMixed b) {
    if (!a.is_single && !b.is_single)
        return basalt_mixed_word(basalt_word_mod(rt, at, a.as.word, b.as.word));
    return basalt_mixed_single(
        (float)basalt_mod(rt, at, basalt_mixed_to_real(a), basalt_mixed_to_real(b)));
}

BasaltMixed basalt_mixed_from_real(double x) {
    const int32_t word = basalt_real_to_word(x);
    return (double)word == x ? basalt_mixed_word(word) : basalt_mixed_single((float)x);
}
