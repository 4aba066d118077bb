// Reports what is wrong with a resolved unit.
#ifndef BASALT_FRONTEND_ANALYSIS_DIAGNOSE_H
#define BASALT_FRONTEND_ANALYSIS_DIAGNOSE_H

#include "frontend/syntax/ast.h"

// The lines' errors; under --lenient they are warnings. Returns 0 if the unit may run.
uint32_t report_errors(const Unit *unit, Reporter *reporter);
// The same, but a dialect whose errors wait for the run goes ahead, with one line about them.
uint32_t report_errors_for_run(const Unit *unit, bool is_resumed, Reporter *reporter);
void warn_of_missing_lines(const Unit *unit, Reporter *reporter);
// Those that are first used in the unit's first `line_count` lines.
void warn_of_unset_arrays(const Unit *unit, uint32_t line_count, Reporter *reporter);
// Those that an unnumbered line sets, and that RUN clears before the program reads them.
void warn_of_wiped_variables(const Unit *unit, Reporter *reporter);
// All of the above: what would otherwise give a wrong answer in silence.
void warn_before_running(const Unit *unit, Reporter *reporter);
// Unset and unused variables, unreachable lines, and loops without a partner.
void warn_of_likely_mistakes(const Unit *unit, Reporter *reporter);

#endif
