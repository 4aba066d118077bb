// Works each value out once, within a stretch of a loop's fast version that no jump leads into.
//
// Needs:      the loops' fast versions.
// Guarantees: a repeated operation or check, and a load of what was just stored, is gone or is a
//             move, for propagation.h. A temporary may then have several readers, and outlive a
//             branch.
// Costs:      for each instruction, a scan of a bounded table.
#ifndef BASALT_IR_PASSES_SUBEXPRESSIONS_H
#define BASALT_IR_PASSES_SUBEXPRESSIONS_H

#include "ir/ir.h"

void eliminate_subexpressions(Ir *ir);

#endif
