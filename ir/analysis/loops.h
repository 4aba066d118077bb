// Finds the plain loops within the fast versions of loops, and what counts their iterations.
#ifndef BASALT_IR_ANALYSIS_LOOPS_H
#define BASALT_IR_ANALYSIS_LOOPS_H

#include "ir/ir.h"

// The first and last of some instructions.
typedef struct Span {
    uint32_t first, last;
} Span;
typedef VECTOR(Span) Spans;

// Each runs from a label to the last jump back to that, and is entered only by falling into the
// label. They are in order, and do not overlap.
Spans find_inner_loops(Arena *arena, const Ir *ir);
// The same, but short ones of any depth. One may lie within another.
Spans find_small_loops(Arena *arena, const Ir *ir);

// The first instruction of the loop that sets the register; or NULL.
const Instruction *setter_in(const Instruction *code, Span loop, Reg reg);
// What the instruction adds to its first operand, if that is a constant and cannot wrap; else 0.
int64_t constant_step(const Ir *ir, const Instruction *step);

// It takes a constant step towards a steady limit at the end of each iteration, and is tested
// there.
typedef struct Counter {
    Reg variable, limit;
    int64_t short_of_limit; // what to add to the limit for the last value
    int64_t trip_count;     // how many there are, if a C compiler would unroll them; else 0
} Counter;

// All zeroes if the loop has none.
Counter find_counter(const Ir *ir, const Instruction *code, const bool *is_target, Span loop);

#endif
