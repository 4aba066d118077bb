// Chooses the subroutines whose statements take the place of each call, so that a loop and the
// subroutines that it calls are optimised as one.
#ifndef BASALT_FRONTEND_ANALYSIS_INLINING_H
#define BASALT_FRONTEND_ANALYSIS_INLINING_H

#include "frontend/analysis/flow.h"

typedef struct Inlined {
    Indexes statements; // in order; none if the subroutine is only called
    // Of one that calls itself, only the opening tests that may return at once. The call is then
    // made to this statement, which follows them. NO_INDEX for a whole subroutine.
    uint32_t rest;
} Inlined;

// An item for each statement, which is empty unless that starts a subroutine. What an inlined
// statement calls is inlined whole. Every loop must have a proved partner.
const Inlined *choose_inlined(Arena *arena, const Flow *flow);

#endif
