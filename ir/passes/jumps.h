// Passes over jumps. Each costs time in line with the code.
#ifndef BASALT_IR_PASSES_JUMPS_H
#define BASALT_IR_PASSES_JUMPS_H

#include "ir/ir.h"

// Removes jumps to the next instruction, and turns a branch over a jump into one branch.
//
// Needs:      nothing.
// Guarantees: every label that is left means what it did. That of an absorbed jump goes with it.
void straighten_jumps(Ir *ir);

// Sends a jump to a jump straight to the end of the chain.
//
// Needs:      a program that is entered only at its start.
// Guarantees: each new target starts a statement, where an interrupt can stop the run.
void thread_jumps(Ir *ir);

// Turns IF c THEN n = n + 1 into a sum, and IF x < n THEN n = x into a minimum. Such branches are
// often hard to predict.
//
// Needs:      the loops' fast versions, before their guards are thinned out.
// Guarantees: the sum's guard fails only if `c` holds, so the general code may repeat the addition.
void remove_short_branches(Ir *ir);

// Puts one test before IF n = 0 THEN RETURN and IF n < 0 THEN ..., which lets the usual n skip
// both.
//
// Needs:      the loops' fast versions, after ranges.c, which it would only make less precise.
// Guarantees: the two tests stay.
void skip_paired_tests(Ir *ir);

// Needs:      a program that is entered only at its start.
// Guarantees: each instruction that is left can be reached.
void drop_unreachable_code(Ir *ir);

#endif
