// The one solver of dataflow problems. It sweeps the blocks in order until nothing changes.
//
// It last takes each step with the final state, so a client may record its results as it goes.
#ifndef BASALT_IR_ANALYSIS_DATAFLOW_H
#define BASALT_IR_ANALYSIS_DATAFLOW_H

#include "ir/analysis/cfg.h"

typedef struct Dataflow Dataflow;

struct Dataflow {
    const Cfg *cfg;
    bool is_backward; // then every block starts with a state of zeroes
    size_t state_size;
    void *client;
    // Takes the state over an instruction, along its jump or past it. Returns false if control
    // cannot go that way.
    bool (*step)(const Dataflow *flow, uint32_t index, bool jumps, void *state);
    // Where paths meet, on this edge between instructions. Returns whether `into` has changed.
    bool (*join)(const Dataflow *flow, Edge edge, void *into, const void *from);
    uint32_t most_sweeps; // 0 for no limit

    uint32_t sweeps;
    void **states; // by block, on the way into it; NULL if it was never reached
};

// `entry` is the instruction at which a forward problem has the state `first`. Returns false if it
// has not settled in time.
bool dataflow_solve(Dataflow *flow, uint32_t entry, const void *first);

// For a state that is a set, in whole uint64_t.
bool join_by_union(const Dataflow *flow, Edge edge, void *into, const void *from);
bool join_by_intersection(const Dataflow *flow, Edge edge, void *into, const void *from);

#endif
