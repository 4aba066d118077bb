// In c(i, j) = c(i, j) + x, and in d(j) = d(j - 1) + x, each pass of a loop waits for the last
// one's store to come back from memory. This pass keeps such an element in a variable as well.
//
// Needs:      the loops' fast versions, with their subscript checks still in them.
// Guarantees: the stores and the checks stay, so a loop may leave at any point.
// Costs:      for each store in an innermost loop, one scan of that loop, whose size is bounded.
#ifndef BASALT_IR_PASSES_ELEMENTS_H
#define BASALT_IR_PASSES_ELEMENTS_H

#include "ir/ir.h"

void hold_elements(Ir *ir);

#endif
