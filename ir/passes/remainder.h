// Recognises x - INT(x / y) * y, which is how BASIC without MOD takes a remainder.
#ifndef BASALT_IR_PASSES_REMAINDER_H
#define BASALT_IR_PASSES_REMAINDER_H

#include "ir/ir.h"

// The division, or NULL. `difference` lies in code that starts at `first`; `is_target` is by label.
const Instruction *division_behind(const Ir *ir, const Instruction *first, const bool *is_target,
                                   const Instruction *difference);

// The same for INT(x / y) * y alone.
const Instruction *division_undone_by(const Ir *ir, const Instruction *first, const bool *is_target,
                                      const Instruction *product);

// Makes one operation of the three.
//
// Needs:      tidy fast versions of loops, after their ranges have been used.
// Guarantees: the product's guard, if it had one, is kept.
// Costs:      time in line with the code.
void fold_remainders(Ir *ir);

#endif
