// Finds the loops worth a fast version: the strongly connected parts of the graph, with any
// subroutines they call, that are small enough, do not wait for a person, and do more than print.
#ifndef BASALT_IR_PASSES_HOT_LOOPS_H
#define BASALT_IR_PASSES_HOT_LOOPS_H

#include "ir/ir.h"

typedef struct HotLoop {
    uint32_t header; // a LABEL
    Indexes members; // instructions, in order
} HotLoop;
typedef VECTOR(HotLoop) HotLoops;

// In the order of their headers.
HotLoops find_hot_loops(Arena *arena, const Ir *ir);

#endif
