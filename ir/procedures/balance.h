// Finds which variables a subroutine puts back, as in D = D + 1: GOSUB 100: D = D - 1.
//
// Where the amounts are constants, that is proved. Otherwise it is a guess, which takes any two
// other amounts to be equal, and must be checked at run time.
#ifndef BASALT_IR_PROCEDURES_BALANCE_H
#define BASALT_IR_PROCEDURES_BALANCE_H

#include "ir/procedures/recursion.h"

enum { FURTHEST_SHIFT = 15, NO_SHIFT = INT8_MIN };

typedef struct Balance {
    bool is_kept;   // the subroutine returns with the value that it was given, plus `change`
    bool is_proved; // that holds of the whole family
    int64_t change; // not always 0, since its callers may have run its opening for it
    // If proved, and by instruction from the version's first: how far a load's or a store's
    // subscript, or the variable itself at a call, is from that first value. It may be NO_SHIFT.
    int8_t *shifts;
} Balance;

// By subroutine. `variables` are all that the family sets, and the one in question is `subject`th.
const Balance *find_balance(Arena *arena, const Recursion *r, const Indexes *variables,
                            uint32_t subject);

#endif
