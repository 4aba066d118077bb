// Gives each separate live range of a variable a register of its own.
//
// A program with few names reuses them: R is a fraction here and a subscript there. Later passes
// choose one type for a register, so without this the fraction would slow the subscript.
//
// Needs:      code that no caller or error handler can look into; else it does nothing.
// Guarantees: a read and every store that may reach it name the same register.
// Costs:      a walk over the code for each of up to 64 variables, so large programs are left out.
#ifndef BASALT_IR_PASSES_LIVE_RANGES_H
#define BASALT_IR_PASSES_LIVE_RANGES_H

#include "ir/ir.h"

void split_live_ranges(Ir *ir);

#endif
