// Works each value out once, within a stretch of a loop's copy that no jump leads into.
//
// Needs:      the loops' copies.
// Guarantees: a repeated operation or check, and a load of what was just stored, is gone or is a
//             move, for tidy.h. A temporary may then have several readers, and outlive a branch.
// Costs:      for each instruction, a scan of a bounded table.
#ifndef BASALT_IR_PASSES_REUSE_H
#define BASALT_IR_PASSES_REUSE_H

#include "ir/ir.h"

void reuse_values(Ir *ir);

#endif
