// Finds the range of the numbers that each array can ever hold, as in a table read from DATA or a
// board of flags. Unlike those of predictions.h, these are proved.
//
// Needs:      the general code, whole.
// Guarantees: a value that arithmetic or anything outside the code gives counts as unbounded.
// Costs:      a bounded number of iterations over the code.
#ifndef BASALT_IR_ANALYSIS_CONTENTS_H
#define BASALT_IR_ANALYSIS_CONTENTS_H

#include "ir/analysis/interval.h"
#include "ir/ir.h"

// By register; NULL if nothing is known.
const Interval *find_contents(Arena *arena, const Ir *ir);

#endif
