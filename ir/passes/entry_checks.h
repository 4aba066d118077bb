// The checks at the start of a loop's fast version, which make sure of all that the version
// assumes.
#ifndef BASALT_IR_PASSES_ENTRY_CHECKS_H
#define BASALT_IR_PASSES_ENTRY_CHECKS_H

#include "ir/passes/speculation.h"

typedef struct Entrance {
    Arena *scratch;
    const HotLoop *loop;
    const Narrower *narrower;
    const bool *is_target;    // by label
    const uint32_t *position; // by label

    const Indexes *copies; // the narrow registers to fill from their homes
    Label miss;
} Entrance;

// Appends to ir->code, for the region in ir->stamp.
void write_entry_checks(Ir *ir, const Entrance *entrance);

#endif
