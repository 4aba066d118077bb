#include "runtime/values/random.h"

#include "runtime/os/os_clock.h"
#include "runtime/values/real.h"

#include <stdlib.h>
#include <string.h>

static uint64_t split_mix(uint64_t *state) {
    uint64_t bits = *state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

static uint64_t fresh_entropy(const BasaltRuntime *rt) {
    const char *repeatable = getenv("BASALT_SEED");
    if (repeatable && *repeatable)
        return (uint64_t)strtoll(repeatable, NULL, 10);
    return (uint64_t)(basalt_os_date() * 1e9) ^ (uint64_t)(uintptr_t)rt << 16;
}

typedef struct BasaltGenerator {
    uint64_t state;
    bool is_fixed;
} BasaltGenerator;

static void start_generator(BasaltRuntime *rt, void *generator) {
    *(BasaltGenerator *)generator = (BasaltGenerator){1, true};
    if (!rt->image->rules.fixed_random_start)
        basalt_randomize(rt);
}

static BasaltGenerator *generator_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltGenerator),
                                            .start = start_generator};
    return basalt_part(rt, BASALT_OWNER_RANDOM, &lifetime);
}

void basalt_seed(BasaltRuntime *rt, int64_t seed) {
    uint64_t state = (uint64_t)seed;
    *generator_of(rt) = (BasaltGenerator){split_mix(&state), false};
}

// The old state goes in too, so that a second RANDOMIZE does not repeat the first.
void basalt_randomize(BasaltRuntime *rt) {
    basalt_seed(rt, (int64_t)((generator_of(rt)->state ^ fresh_entropy(rt)) & INT64_MAX));
}

double basalt_rnd(BasaltRuntime *rt) {
    BasaltGenerator *generator = generator_of(rt);
    if (!generator->is_fixed)
        return (double)(int64_t)(split_mix(&generator->state) >> 11) / BASALT_EXACT_LIMIT;
    generator->state = generator->state * 16807 % 2147483647;
    return (double)(int64_t)generator->state / 2147483647;
}

float basalt_rnd_single(BasaltRuntime *rt) {
    const float below_one = 0.99999994F, value = (float)basalt_rnd(rt);
    return value < below_one ? value : below_one;
}

double basalt_rnd_seeding(BasaltRuntime *rt, double x) {
    if (x < 0) {
        int64_t bits = 0;
        memcpy(&bits, &x, sizeof bits);
        basalt_seed(rt, bits);
    }
    return basalt_rnd(rt);
}

double basalt_rnd_either(BasaltRuntime *rt, double n) {
    const double fraction = basalt_rnd(rt);
    return n >= 2 ? basalt_truncate(fraction * n) : fraction;
}

int32_t basalt_rnd_below(BasaltRuntime *rt, BasaltAt at, int32_t n) {
    if (n == 0)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "RND(0) has no number to choose from");
    return (int32_t)(basalt_rnd(rt) * fabs((double)n));
}
