// Matches the parts of a statement, or the arguments of a function, to a row of services.def.
#ifndef BASALT_FRONTEND_ANALYSIS_PATTERN_H
#define BASALT_FRONTEND_ANALYSIS_PATTERN_H

#include "frontend/syntax/ast.h"

// Makes the call an EXPR_SERVICE whose operands are its values alone. If no row matches, it fails
// in the verdict, and has the arguments of the nearest row up to where that failed, and then an
// EXPR_FAULT.
bool match_service(const Unit *unit, Verdict *verdict, Expr *call, bool is_statement);

#endif
