// Chooses the subroutines whose statements take the place of each call, so that a loop and the
// subroutines that it calls are optimised as one.
#ifndef BASALT_FRONTEND_ANALYSIS_INLINING_H
#define BASALT_FRONTEND_ANALYSIS_INLINING_H

#include "frontend/analysis/flow.h"

// Each list is of statements, in order.
typedef struct Inlined {
    // The whole subroutine, or nothing. Within a recursion it may hold real calls. If it calls
    // itself, this serves only those calls, and only one level deep.
    Indexes body;
    // For the other calls of a recursive one: its opening, which may return at once. All other ways
    // through that end at `rest`, which is in the list too, and where the real call is made to.
    Indexes head;
    uint32_t rest;
    bool calls_itself;
} Inlined;

// An item for each statement, which is empty unless that starts a subroutine. Every loop must have
// a proved partner. `for_procedures` says that the recursions are to become C functions.
const Inlined *choose_inlined(Arena *arena, const Flow *flow, bool for_procedures);

#endif
