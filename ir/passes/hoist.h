// Checks an inner loop's subscripts once, before it starts, so that a C compiler can vectorise it.
//
// A subscript that is linear in the counter is in range throughout if it is at both ends. Where
// that holds, a version of the loop without those checks runs. Otherwise the loop runs as it was.
// The same goes for a place in a string, and for a total that has too few iterations to overflow.
//
// Needs:      the loops' fast versions, straightened, with only the checks that ranges.c could not
// remove. Guarantees: the early checks never fail the program, so an error still comes in its own
// iteration. Costs:      a few scans of each inner loop, whose size is bounded.
#ifndef BASALT_IR_PASSES_HOIST_H
#define BASALT_IR_PASSES_HOIST_H

#include "ir/ir.h"

void hoist_checks(Ir *ir);

#endif
