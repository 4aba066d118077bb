// The PC's RND, which gives the same numbers that it did.
#ifndef BASALT_RUNTIME_PC_DICE_H
#define BASALT_RUNTIME_PC_DICE_H

#include "runtime/values/request.h"

BASALT_RT float basalt_roll(BasaltRuntime *rt, double x);
BASALT_RT void basalt_shake(BasaltRequest *r);

BASALT_INLINE float basalt_roll_next(BasaltRuntime *rt) {
    return basalt_roll(rt, 1);
}

#endif
