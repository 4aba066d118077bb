// What a debugged run does before each statement.
#ifndef BASALT_INTERPRETER_SESSION_CHECKPOINT_H
#define BASALT_INTERPRETER_SESSION_CHECKPOINT_H

#include "interpreter/session/session.h"

void debugger_check(BasaltRuntime *rt, BasaltAt at, int64_t statement);
// A value as VARS and WATCH show it.
void show_value(const Basalt *b, BasaltValue value, const char *name, char *out, size_t size);

#endif
