// Finds the arrays whose lower bounds are the same constants throughout a run.
#ifndef BASALT_FRONTEND_ANALYSIS_ARRAYS_H
#define BASALT_FRONTEND_ANALYSIS_ARRAYS_H

#include "frontend/syntax/ast.h"

void find_lower_bounds(const Unit *unit);
// Of one item of a DIM, if that is a constant.
int64_t lower_bound_of(const Expr *bound);

#endif
