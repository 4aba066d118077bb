// Keeps a string that never has more than one byte as an integer, its basalt_initial. Parsers and
// board games hold most of their strings so: C$ = MID$(A$, I, 1), or B$(I) = "X".
//
// Needs:      the general code, whole.
// Guarantees: only a variable or array of which every assignment is proved short is changed.
// Costs:      a bounded number of iterations over the code.
#ifndef BASALT_IR_PASSES_CHARACTERS_H
#define BASALT_IR_PASSES_CHARACTERS_H

#include "ir/ir.h"

void encode_characters(Ir *ir);

#endif
