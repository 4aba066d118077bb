// Gives each hot loop a copy that runs on integers and untagged numbers.
//
// Needs:      code with no copies yet.
// Guarantees: a copy is entered only through checks of all that it assumes, and a guard that fails
//             leaves for the general code before its statement has had any effect.
// Costs:      a bounded number of rounds over each loop, after which it keeps the general types.
//             The copies add a bounded share to the code.
#ifndef BASALT_IR_PASSES_SPECIALIZE_H
#define BASALT_IR_PASSES_SPECIALIZE_H

#include "ir/ir.h"

void specialize_hot_loops(Ir *ir);

#endif
