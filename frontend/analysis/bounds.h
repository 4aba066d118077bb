// A recursive call within a FOR must keep that loop's limit and step, unless every run of the FOR
// that the call may lead to works out the same ones again.
#ifndef BASALT_FRONTEND_ANALYSIS_BOUNDS_H
#define BASALT_FRONTEND_ANALYSIS_BOUNDS_H

#include "frontend/analysis/flow.h"

// False if in doubt. `seen_by` has an item for each node of the flow, and starts out zero.
bool bounds_are_steady(Arena *scratch, const Flow *flow, uint32_t opener, uint32_t *seen_by);

#endif
