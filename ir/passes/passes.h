// The passes over the IR. Each keeps every result exactly the same, and both engines use them.
#ifndef BASALT_IR_PASSES_PASSES_H
#define BASALT_IR_PASSES_PASSES_H

#include "ir/ir.h"
#include "support/graph.h"

typedef struct PassOptions {
    bool optimizes;
    bool keeps_every_statement; // any may be resumed at
} PassOptions;

void run_passes(Ir *ir, const PassOptions *options);

// The control-flow graph; its nodes are the instructions.
Graph code_graph(Arena *arena, const Ir *ir, bool with_cold_edges);

// jumps.c
void straighten_jumps(Ir *ir);
void count_without_branches(Ir *ir);
void drop_unreachable_code(Ir *ir);

// hot_loops.c
typedef struct HotLoop {
    uint32_t header; // a LABEL
    Indexes members; // instructions, in order
} HotLoop;

typedef VECTOR(HotLoop) HotLoops;

// In the order of their headers.
HotLoops find_hot_loops(Arena *arena, const Ir *ir);

// specialize.c
void specialize_hot_loops(Ir *ir);

// elements.c
void hold_elements(Ir *ir);

// ranges.c
void remove_proved_checks(Ir *ir);

// tidy.c
void tidy_copies(Ir *ir);

#endif
