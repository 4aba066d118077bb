// Finds the range of the numbers that each array can ever hold, as in a table read from DATA or a
// board of flags. Unlike those of guess.h, these are proved.
//
// Needs:      the general code, whole.
// Guarantees: a value that arithmetic or anything outside the code gives counts as unbounded.
// Costs:      a bounded number of rounds over the code.
#ifndef BASALT_IR_PASSES_CONTENTS_H
#define BASALT_IR_PASSES_CONTENTS_H

#include "ir/ir.h"
#include "ir/passes/interval.h"

// By register; NULL if nothing is known.
const Interval *find_contents(Arena *arena, const Ir *ir);

#endif
