// Finds the range of each integer in a loop's copy, and drops the checks that cannot fail.
//
// Needs:      the loops' copies, each starting with its entry checks.
// Guarantees: those checks let in just the ranges that the proofs rest on. It may leave needless
//             moves, for tidy.h.
// Costs:      a bounded number of sweeps over each copy. One that has not settled by then keeps
//             all its checks.
#ifndef BASALT_IR_PASSES_RANGES_H
#define BASALT_IR_PASSES_RANGES_H

#include "ir/ir.h"

void remove_proved_checks(Ir *ir);

#endif
