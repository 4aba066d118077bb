// Taking lines, whether typed or loaded.
#ifndef BASALT_INTERPRETER_SESSION_LINES_H
#define BASALT_INTERPRETER_SESSION_LINES_H

#include "interpreter/session/session.h"

// Stores, deletes or runs one line.
BasaltStatus session_take_line(Basalt *b, Line line, bool is_typed);
// Runs the pending lines as if they were typed, and then, with `then_runs`, the program once.
BasaltStatus session_take_pending(Basalt *b, bool then_runs);

#endif
