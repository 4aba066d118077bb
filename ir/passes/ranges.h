// Finds the range of each integer in a loop's fast version, and drops the checks that cannot fail.
//
// Needs:      the loops' fast versions, each starting with its entry checks.
// Guarantees: those checks let in just the ranges that the proofs rest on. It may leave needless
//             moves, for propagation.h.
// Costs:      a bounded number of sweeps over each version. One that has not settled by then keeps
//             all its checks.
#ifndef BASALT_IR_PASSES_RANGES_H
#define BASALT_IR_PASSES_RANGES_H

#include "ir/ir.h"

void remove_proved_checks(Ir *ir);

#endif
