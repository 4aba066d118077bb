// Finds the GOSUBs that each RETURN may go back to.
#ifndef BASALT_FRONTEND_ANALYSIS_RETURNS_H
#define BASALT_FRONTEND_ANALYSIS_RETURNS_H

#include "frontend/analysis/loops.h"

// Subroutines that share code form one group.
typedef struct ReturnGroup {
    Indexes callers;
    uint32_t return_count;
    bool may_be_stray; // a RETURN can be reached with no GOSUB open
} ReturnGroup;

typedef struct Returns {
    uint32_t
        *group_of; // for each RETURN, and for each statement that starts a subroutine; or NO_INDEX
    VECTOR(ReturnGroup) groups;
    // No group can be open twice at once, so one variable for each can say where it returns to.
    bool needs_no_stack;
} Returns;

Returns returns_group(Arena *arena, const Flow *flow, const Loops *loops);

#endif
