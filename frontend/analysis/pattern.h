// Matches the parts of a statement, or the arguments of a function, to a row of services.def.
#ifndef BASALT_FRONTEND_ANALYSIS_PATTERN_H
#define BASALT_FRONTEND_ANALYSIS_PATTERN_H

#include "frontend/syntax/ast.h"

// Makes the call an EXPR_SERVICE whose operands are its values alone, or fails in the verdict.
bool match_service(const Unit *unit, Verdict *verdict, Expr *call, bool is_statement);

#endif
