// RND and RANDOMIZE. The fixed sequence is Park and Miller's; any seeded one is SplitMix64.
#ifndef BASALT_RUNTIME_VALUES_RANDOM_H
#define BASALT_RUNTIME_VALUES_RANDOM_H

#include "runtime/core/context.h"

BASALT_RT void basalt_randomize(BasaltRuntime *rt);
BASALT_RT void basalt_seed(BasaltRuntime *rt, int64_t seed);

BASALT_RT double basalt_rnd(BasaltRuntime *rt);
BASALT_RT float basalt_rnd_single(BasaltRuntime *rt);
// A negative `x` seeds the generator first.
BASALT_RT double basalt_rnd_seeding(BasaltRuntime *rt, double x);
// A whole number below `n` if `n` is 2 or more, else a fraction.
BASALT_RT double basalt_rnd_either(BasaltRuntime *rt, double n);
BASALT_RT int32_t basalt_rnd_below(BasaltRuntime *rt, BasaltAt at, int32_t n);

#endif
