// Makes one operation of a subscript's check and the load or store that follows it. The interpreter
// then fetches the array and the subscript once. A C compiler needs no such help.
//
// Needs:      to come after every pass that knows loads and stores.
// Guarantees: the check's result becomes a move from its subscript, for propagation.c to remove.
// Costs:      one look at each instruction.
#ifndef BASALT_IR_PASSES_ACCESSES_H
#define BASALT_IR_PASSES_ACCESSES_H

#include "ir/ir.h"

void merge_checked_accesses(Ir *ir);

#endif
