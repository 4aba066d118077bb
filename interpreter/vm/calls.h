// A service and its arguments, which are one step.
#ifndef BASALT_INTERPRETER_VM_CALLS_H
#define BASALT_INTERPRETER_VM_CALLS_H

#include "interpreter/vm/code.h"

// Takes in an operation that passes an argument to the next call.
void note_argument(Machine *m, const Instruction *pass);
// Returns the number of the call.
uint32_t finish_call(Machine *m, Reg service);

BASALT_INLINE const BasaltSlot *fill_slots(Request *call) {
    for (const RequestArgument *a = call->arguments.items;
         a && a < call->arguments.items + call->arguments.count; a++) {
        if (a->op == OP_PASS_NUMBER)
            call->slots[a->slot].number = *(const double *)a->value + 0.0;
        else if (a->op == OP_PASS_TEXT)
            call->slots[a->slot] = basalt_text_slot(*(const BasaltText *)a->value);
        else
            call->slots[a->slot] = basalt_array_slot(a->value, *a->offset);
    }
    return call->slots;
}

#endif
