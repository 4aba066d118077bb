// Finds the innermost loops within the copies of hot loops.
#ifndef BASALT_IR_PASSES_INNER_LOOPS_H
#define BASALT_IR_PASSES_INNER_LOOPS_H

#include "ir/ir.h"

// The first and last of some instructions.
typedef struct Span {
    uint32_t first, last;
} Span;
typedef VECTOR(Span) Spans;

// Each runs from a label to the last jump back to that, and is entered only by falling into the
// label. They are in order, and do not overlap.
Spans find_inner_loops(Arena *arena, const Ir *ir);

#endif
