// Gives a loop the simplest test for its last iteration.
//
// Needs:      the loops' fast versions, straightened.
// Guarantees: the loop's own counter takes the same values.
// Costs:      a scan of each inner loop, and of each that is small enough to unroll.
#ifndef BASALT_IR_PASSES_ROUNDS_H
#define BASALT_IR_PASSES_ROUNDS_H

#include "ir/ir.h"

// A loop such as FOR K = I - 1 TO I + 1 counts its iterations. A C compiler then sees how few they
// are, and unrolls it.
void count_short_loops(Ir *ir);
// An inner loop such as FOR I = 1 TO N / 2 compares integers, so that its checks can be hoisted.
void make_limits_whole(Ir *ir);

#endif
