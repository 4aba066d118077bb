// The commands that find a fault. They are commands only when typed, so programs keep the names.
#ifndef BASALT_INTERPRETER_SESSION_INSPECTION_H
#define BASALT_INTERPRETER_SESSION_INSPECTION_H

#include "interpreter/session/session.h"

// Returns false if the line is none of them.
bool run_debugging_command(Basalt *b, const char *line, BasaltStatus *status);

#endif
