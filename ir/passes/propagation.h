// Clears up inside the loops' fast versions.
//
// Needs:      nothing.
// Guarantees: no move to a temporary, unused temporary, or overflow guard that a later one covers.
// Costs:      for each temporary, a scan of its statement.
#ifndef BASALT_IR_PASSES_PROPAGATION_H
#define BASALT_IR_PASSES_PROPAGATION_H

#include "ir/ir.h"

void propagate_copies(Ir *ir);

#endif
