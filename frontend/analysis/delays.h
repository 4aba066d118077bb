// The ways in which a statement waits: by counting, for a key, or for the clock.
#ifndef BASALT_FRONTEND_ANALYSIS_DELAYS_H
#define BASALT_FRONTEND_ANALYSIS_DELAYS_H

#include "frontend/syntax/ast.h"

// Empty FOR loops, and loops that only count.
void mark_delays(Unit *unit);
bool statement_polls(const Statement *statement);
// Whether the program stays at the statement until something happens. If that is by a loop, its
// statements are marked.
bool mark_wait(const Unit *unit, uint32_t index, bool *is_in_loop);
// Whether the FOR loop does no more with the poll than to test it once, as to let a person break
// off.
bool only_tests_for_key(const Unit *unit, uint32_t opener, uint32_t poll);

#endif
