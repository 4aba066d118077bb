// Chooses the subroutines whose statements take the place of each call, so that a loop and the
// subroutines that it calls are optimised as one.
#ifndef BASALT_FRONTEND_ANALYSIS_INLINING_H
#define BASALT_FRONTEND_ANALYSIS_INLINING_H

#include "frontend/analysis/flow.h"

// For each statement that starts a chosen subroutine, all the statements of that in order; else
// none. What a chosen one calls is chosen too. Every loop must have a proved partner.
const Indexes *choose_inlined(Arena *arena, const Flow *flow);

#endif
