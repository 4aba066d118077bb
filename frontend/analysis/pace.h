// Finds where a program waits by being slow, and fills in the pace of those statements.
#ifndef BASALT_FRONTEND_ANALYSIS_PACE_H
#define BASALT_FRONTEND_ANALYSIS_PACE_H

#include "frontend/syntax/ast.h"

void mark_pace(Unit *unit);

#endif
