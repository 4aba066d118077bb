// Making, running and reading a machine.
#ifndef BASALT_INTERPRETER_VM_MACHINE_H
#define BASALT_INTERPRETER_VM_MACHINE_H

#include "interpreter/vm/code.h"

// Everything lives in the IR's arena, but for the strings that machine_release frees.
Machine *machine_create(Ir *ir);
void machine_release(Machine *machine, BasaltRuntime *rt);

size_t size_of_type(Type type);

// Runs until the program ends or has to leave. Afterwards the variables' registers are up to date.
BasaltStatus machine_run(Machine *machine, BasaltRuntime *rt);
// After a run that did not end: the statement that it was in, or was about to start.
uint32_t machine_statement(const Machine *machine);

// Where the variable whose home this is has its value, while the machine is in a callback.
void *machine_current_value(const Machine *machine, void *home);
// Makes it as it was before its first run, but for the variables.
void machine_reset(const Machine *machine);

#endif
