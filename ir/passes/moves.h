// Hands a string's bytes over, in place of a copy, where nothing reads that string again.
// An element is still given a copy: trading rooms scatters an array in memory, which slows a sort.
//
// Needs:      code that no caller or error handler can look into; else it does nothing.
// Guarantees: the source is left with some other text, which it is given anew before any read.
// Costs:      one search for live variables, if any string is assigned whole.
#ifndef BASALT_IR_PASSES_MOVES_H
#define BASALT_IR_PASSES_MOVES_H

#include "ir/ir.h"

void move_dead_strings(Ir *ir);

#endif
