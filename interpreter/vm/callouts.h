// The operations that reach from a running program into its session, through rt->engine.
#ifndef BASALT_INTERPRETER_VM_CALLOUTS_H
#define BASALT_INTERPRETER_VM_CALLOUTS_H

#include "runtime/core/context.h"

void move_resume_point(BasaltRuntime *rt, BasaltAt at, int64_t line);

void host_pass_number(BasaltRuntime *rt, double number);
void host_pass_text(BasaltRuntime *rt, BasaltText text);
double host_call(BasaltRuntime *rt, BasaltAt at, int64_t routine);
void host_call_text(BasaltRuntime *rt, BasaltAt at, BasaltString *result, int64_t routine);

#endif
