// The checks at the start of a loop's copy, which make sure of all that the copy assumes.
#ifndef BASALT_IR_PASSES_ENTRANCE_H
#define BASALT_IR_PASSES_ENTRANCE_H

#include "ir/passes/narrow.h"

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
