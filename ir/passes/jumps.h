// Three passes over jumps. Each costs time in line with the code.
#ifndef BASALT_IR_PASSES_JUMPS_H
#define BASALT_IR_PASSES_JUMPS_H

#include "ir/ir.h"

// Removes jumps to the next instruction, and turns a branch over a jump into one branch.
//
// Needs:      nothing.
// Guarantees: every label that is left means what it did. That of an absorbed jump goes with it.
void straighten_jumps(Ir *ir);

// Turns IF c THEN n = n + 1, which is often hard to predict, into a sum.
//
// Needs:      the loops' copies, before their guards are thinned out.
// Guarantees: the sum's guard fails only if `c` holds, so the general code may repeat the addition.
void count_without_branches(Ir *ir);

// Needs:      a program that is entered only at its start.
// Guarantees: each instruction that is left can be reached.
void drop_unreachable_code(Ir *ir);

#endif
