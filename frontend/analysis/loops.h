// Pairs each NEXT and LOOP with its FOR or DO, where that can be proved.
#ifndef BASALT_FRONTEND_ANALYSIS_LOOPS_H
#define BASALT_FRONTEND_ANALYSIS_LOOPS_H

#include "frontend/analysis/flow.h"

typedef enum Pairing {
    PAIRING_NONE,    // no opener can be open here, or control never gets here
    PAIRING_GUESSED, // the nearest in the text, or NO_INDEX; must be checked at run time
    PAIRING_PROVED,
    PAIRING_INNERMOST // proved, and no loop that was left by a jump lies inside it
} Pairing;

// Each array has an item for each statement.
typedef struct Loops {
    uint32_t *opener; // of a NEXT or LOOP
    Pairing *pairing;
    bool *is_reentered; // a FOR that recursion may run again while it is open
    // For a call that may recurse: the open FORs whose bounds it may change, outermost first.
    Indexes *open_across;
    bool needs_stack; // some loop must be matched at run time
} Loops;

Loops loops_pair(Arena *arena, const Flow *flow);

#endif
