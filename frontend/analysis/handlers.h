// What the handlers of errors and events mean for the rest of a program.
#ifndef BASALT_FRONTEND_ANALYSIS_HANDLERS_H
#define BASALT_FRONTEND_ANALYSIS_HANDLERS_H

#include "frontend/syntax/ast.h"

// Sets `is_open` if a handler may go back to where it was called from in a way that the flow graph
// cannot follow. The parser puts a POLL wherever one might be needed, and this drops most of them.
void analyse_handlers(Unit *unit);

#endif
