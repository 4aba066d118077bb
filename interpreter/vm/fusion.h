// Chooses which runs of steps share a handler. fusions.def lists those that can.
#ifndef BASALT_INTERPRETER_VM_FUSION_H
#define BASALT_INTERPRETER_VM_FUSION_H

#include "interpreter/vm/code.h"

// The operand of a step that is the result of the step before.
typedef enum Link { LINK_ANY, LINK_A, LINK_B, LINK_C } Link;

// For each step, the number of its handler: its operation, or OP_COUNT plus a row of fusions.def.
const uint32_t *choose_fusions(Arena *arena, const Step *steps, const Op *ops, uint32_t count);

#endif
