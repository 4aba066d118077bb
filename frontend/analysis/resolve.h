// Says what each name means, checks types, and links statements to their partners.
#ifndef BASALT_FRONTEND_ANALYSIS_RESOLVE_H
#define BASALT_FRONTEND_ANALYSIS_RESOLVE_H

#include "frontend/syntax/ast.h"

// Errors go to the lines' verdicts, and turn each such line into a FAULT.
void resolve_unit(Unit *unit);

#endif
