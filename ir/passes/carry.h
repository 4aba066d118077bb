// Carries an element in a variable from where it is stored or loaded to its next load, past the
// labels at which subexpressions.h forgets it. A recursive subroutine has its locals in such
// elements, as in K(D) = K(D) + 1: IF K(D) <= 8 THEN 120, and ranges.h can follow only variables.
//
// Needs:      the loops' fast versions, with their subscript checks still in them.
// Guarantees: the stores and the checks stay, so a copy may be left at any point.
// Costs:      a few sweeps of each copy, for at most 64 of its elements.
#ifndef BASALT_IR_PASSES_CARRY_H
#define BASALT_IR_PASSES_CARRY_H

#include "ir/ir.h"

void carry_elements(Ir *ir);

#endif
