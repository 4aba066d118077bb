// The passes. ir/pipeline has their order. Each costs a bounded number of sweeps, over the code or
// over loops of a bounded size.
#ifndef BASALT_IR_PASSES_PASSES_H
#define BASALT_IR_PASSES_PASSES_H

#include "ir/ir.h"

// Removes jumps to the next instruction, and turns a branch over a jump into one branch.
void straighten_jumps(Ir *ir);
// These two need a program that is entered only at its start. The first sends a jump to a jump
// straight to the end of the chain, if that starts a statement, where an interrupt can stop the
// run.
void thread_jumps(Ir *ir);
void drop_unreachable_code(Ir *ir);

// Gives each live range of a variable a register of its own. A program with few names reuses them,
// and a fraction here would slow a subscript there, since a register gets one type.
void split_live_ranges(Ir *ir);
// Keeps a string that is proved never to have more than one byte as an integer, its basalt_initial.
// Parsers and board games hold most of their strings so: C$ = MID$(A$, I, 1), or B$(I) = "X".
void encode_characters(Ir *ir);
// Lets a string variable point at the text that it is given, in place of a copy, if no string or
// array changes under it while it is live. Such a view is a TEXT register.
void borrow_texts(Ir *ir);

// Gives each hot loop a fast version on integers and untagged numbers. That is entered only through
// checks of all that it assumes, and a guard that fails leaves for the general code before its
// statement has had any effect. The passes below work on those versions.
void version_hot_loops(Ir *ir);
// Leaves no move to a temporary, no unused temporary, and no guard that a later one covers.
void propagate_copies(Ir *ir);
// Has a version count on singles that are moderate, so that it need test only what it stores, and
// only if that may have grown. Any result that it does not test is proved to be no overflow.
void thin_out_overflow_tests(Ir *ir);
// Reuses any value up to the next label, after which a temporary may have several readers. An
// element is carried further in a variable, and from one iteration to the next. Every store stays,
// and the first of each check, so a version may be left at any point.
void eliminate_subexpressions(Ir *ir);
// Turns IF c THEN n = n + 1 into a sum, and IF x < n THEN n = x into a minimum. The sum's guard
// fails only if `c` holds, so the general code may repeat the addition.
void remove_short_branches(Ir *ir);
// Finds the range of each integer, and drops the checks that cannot fail. The entry checks then let
// in just the ranges that the proofs rest on.
void remove_proved_checks(Ir *ir);
// Makes one operation of x - INT(x / y) * y, once its ranges have been used.
void fold_remainders(Ir *ir);
// Checks an inner loop's subscripts before it starts, so that a C compiler can vectorise it. One
// that is linear in the counter is in range throughout if it is at both ends. If it is not, the
// loop runs as it was, so an error still comes in its own iteration. The same goes for a place in a
// string, and for a total that has too few iterations to overflow.
void hoist_checks(Ir *ir);
// Tests the singles that an inner loop stores once, after it, so that a C compiler can vectorise
// it. If one is not moderate, the loop runs again from its start, with its guards.
void defer_moderation_tests(Ir *ir);

// Gives a recursion C functions, which are attempted first. If they meet anything unusual they
// give up, with all as it was, and the fast version does the work. See ir/procedures.
void add_procedures(Ir *ir);

#endif
