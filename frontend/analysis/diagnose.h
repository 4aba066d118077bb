// Reports what is wrong with a resolved unit. Each function returns how many reports it made.
#ifndef BASALT_FRONTEND_ANALYSIS_DIAGNOSE_H
#define BASALT_FRONTEND_ANALYSIS_DIAGNOSE_H

#include "frontend/syntax/ast.h"

// The lines' errors; under --lenient they are warnings. Returns 0 if the unit may run.
uint32_t report_errors(const Unit *unit, Reporter *reporter);
uint32_t warn_of_missing_lines(const Unit *unit, Reporter *reporter);
// Unset and unused variables, unreachable lines, and loops without a partner.
uint32_t warn_of_likely_mistakes(const Unit *unit, Reporter *reporter);

#endif
