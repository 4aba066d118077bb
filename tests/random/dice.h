// Repeatable random numbers for tests.
#ifndef BASALT_TESTS_RANDOM_DICE_H
#define BASALT_TESTS_RANDOM_DICE_H

#include <stdint.h>

typedef struct Dice {
    uint64_t state;
} Dice;

// From 0 to sides - 1.
static inline uint32_t roll(Dice *dice, uint32_t sides) {
    dice->state = dice->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(((dice->state ^ dice->state >> 29) * UINT64_C(0xBF58476D1CE4E5B9)) >> 33) %
           sides;
}

#endif
