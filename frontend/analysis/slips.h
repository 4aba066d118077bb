// The slips of someone who types a listing in.
#ifndef BASALT_FRONTEND_ANALYSIS_SLIPS_H
#define BASALT_FRONTEND_ANALYSIS_SLIPS_H

#include "frontend/syntax/ast.h"

// A line number that is repeated or forgotten, and THEN with nothing after it. `lines` are as they
// were read.
void warn_of_typing_slips(const Unit *unit, const Lines *lines, Reporter *reporter);

#endif
