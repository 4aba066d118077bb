// The loop that runs a machine's steps.
#ifndef BASALT_INTERPRETER_VM_VM_H
#define BASALT_INTERPRETER_VM_VM_H

#include "interpreter/vm/code.h"

enum { LONGEST_FUSION = 3 };

// `ops` holds the step's operation and those of the LONGEST_FUSION - 1 steps after it.
void vm_choose_handler(Step *step, const Op *ops);
// A body for basalt_protect.
void vm_run(BasaltRuntime *rt, void *machine);

#endif
