// The PC's RND, which gives the same numbers that it did.
#ifndef BASALT_RUNTIME_PC_DICE_H
#define BASALT_RUNTIME_PC_DICE_H

#include "runtime/values/request.h"

// The slow way of basalt_roll.
BASALT_RT float basalt_roll_anyhow(BasaltRuntime *rt, double x);
BASALT_RT void basalt_shake(BasaltRequest *r);

typedef struct BasaltDice {
    uint32_t state, multiplier, increment;
} BasaltDice;

BASALT_INLINE uint32_t basalt_next_dice_state(const BasaltDice *dice, uint32_t state) {
    return (state * dice->multiplier + dice->increment) & 0xFFFFFF;
}

BASALT_INLINE float basalt_roll(BasaltRuntime *rt, double x) {
    BasaltDice *dice = rt->parts[BASALT_OWNER_DICE].state;
    if (BASALT_RARELY(!dice || x <= 0))
        return basalt_roll_anyhow(rt, x);
    dice->state = basalt_next_dice_state(dice, dice->state);
    return (float)dice->state / 0x1000000;
}

BASALT_INLINE float basalt_roll_next(BasaltRuntime *rt) {
    return basalt_roll(rt, 1);
}

#endif
