// Gives a loop such as FOR K = I - 1 TO I + 1 a count of its rounds to test, in place of its limit.
// A C compiler then sees how few they are, and unrolls it.
//
// Needs:      the loops' copies, straightened.
// Guarantees: the loop's own counter takes the same values.
// Costs:      a scan of each loop that is small enough to unroll.
#ifndef BASALT_IR_PASSES_ROUNDS_H
#define BASALT_IR_PASSES_ROUNDS_H

#include "ir/ir.h"

void count_short_loops(Ir *ir);

#endif
