// Gives a recursion a version in C functions, which is attempted before the ordinary one.
//
// The functions keep nothing that the general code would need to take over. If a guard fails, an
// error arises or the calls go too deep, they give up. The arrays are then put back as they were,
// and the whole call runs again in the loop's fast version. runtime/start/attempt.h does that part.
//
// Needs:      the finished copies. No other pass knows of procedures, and the VM cannot run them.
// Guarantees: an attempt either has the effect of the call, or has none.
// Costs:      for each version with a recursion, a bounded number of iterations over that, and the
//             liveness of the whole program, whose size must therefore be bounded.
#ifndef BASALT_IR_PROCEDURES_PROCEDURES_H
#define BASALT_IR_PROCEDURES_PROCEDURES_H

#include "ir/ir.h"

enum { MOST_STATEMENTS_WITH_PROCEDURES = 4000 };

void add_procedures(Ir *ir);

#endif
