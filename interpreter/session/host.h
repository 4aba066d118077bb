// The functions and statements that an embedding program adds.
#ifndef BASALT_INTERPRETER_SESSION_HOST_H
#define BASALT_INTERPRETER_SESSION_HOST_H

#include "interpreter/session/session.h"

void host_pass_value(BasaltRuntime *rt, double number, const BasaltText *text);
double host_call_routine(BasaltRuntime *rt, BasaltAt at, int64_t index, BasaltString *text);

#endif
