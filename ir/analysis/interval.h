// Arithmetic on ranges of integers.
#ifndef BASALT_IR_ANALYSIS_INTERVAL_H
#define BASALT_IR_ANALYSIS_INTERVAL_H

#include "frontend/language/operation.h"

typedef struct Interval {
    int64_t low, high;
} Interval;

// Every value that a register of an integer type can hold.
Interval interval_of_type(Type type);
// Every INT that can pass a guard.
Interval interval_of_checked(void);
// The results that the operation's check lets through, where that is narrower than their type.
Interval interval_let_through(Op op);
// What is known of a result that nothing is known of.
Interval interval_unbounded(void);
Interval interval_intersect(Interval a, Interval b);
Interval interval_join(Interval a, Interval b);
bool interval_within(Interval inner, Interval outer);

// The INT_ADD, INT_SUBTRACT, INT_MULTIPLY, INT_DIVIDE or INT_MOD that `op` is a kind of; else `op`.
Op interval_family(Op op);

// The results that the operation would give if it neither wrapped nor checked. Those beyond ±2^62,
// and all for an operation that is not known here, come out at that limit.
Interval interval_apply(Op op, Interval a, Interval b);

// What is left of `a` after this division by `b`.
Interval interval_remainder(Op division, Interval a, Interval b);

// Narrows `a` and `b` to the values for which the branch is taken, or is not. Returns false if
// there are none.
bool interval_assume(Op branch, bool is_taken, Interval *a, Interval *b);

#endif
