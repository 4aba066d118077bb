// The loop that runs a machine's steps.
#ifndef BASALT_INTERPRETER_VM_VM_H
#define BASALT_INTERPRETER_VM_VM_H

#include "interpreter/vm/code.h"

// Takes a number from choose_fusions.
void vm_set_handler(Step *step, uint32_t number);
// A body for basalt_protect.
void vm_run(BasaltRuntime *rt, void *machine);

#endif
