// Gives each hot loop a version that runs on integers and untagged numbers.
//
// Needs:      code with no versions yet.
// Guarantees: a version is entered only through checks of all that it assumes, and a guard that
// fails
//             leaves for the general code before its statement has had any effect.
// Costs:      a bounded number of iterations over each loop, after which it keeps the general
// types.
//             The versions add a bounded share to the code.
#ifndef BASALT_IR_PASSES_VERSIONING_H
#define BASALT_IR_PASSES_VERSIONING_H

#include "ir/ir.h"

void version_hot_loops(Ir *ir);

#endif
