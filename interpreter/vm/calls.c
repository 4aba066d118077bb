#include "interpreter/vm/calls.h"

#include "runtime/runtime.h"

static BasaltService *const services[] = {
#define SERVICE(word, dialects, traits, function, pattern) function,
#define FUNCTION(word, dialects, traits, kind, function, pattern) function,
#define FORMULA(word, dialects, traits, kind, op, pattern) NULL,
#define COMMAND(word, dialects, traits, op, pattern) NULL,
#define FORM(word, dialects, traits, kind, pattern) NULL,
#include "frontend/language/services.def"
};

// What cannot change is put in its slot now.
void note_argument(Machine *m, const Instruction *pass) {
    const Ir *ir = m->ir;
    const Reg *operands = pass->operands;
    const bool is_reference = pass->op == OP_PASS_STRING || pass->op == OP_PASS_ARRAY;
    const Reg value = operands[is_reference ? 0 : pass->op == OP_PASS_TEXT ? 1 : 2];
    const int slot = (int)ir_register(ir, operands[is_reference])->number;
    Request *call = &m->next_call;
    if (!call->slots)
        call->slots = NEW_ARRAY(ir->arena, BasaltSlot, BASALT_SLOT_COUNT);
    call->given |= UINT32_C(1) << slot;
    if (pass->op == OP_PASS_NUMBER)
        call->slots[slot] = (BasaltSlot){.kind = (BasaltKind)ir_register(ir, operands[1])->number,
                                         .number = ir_register(ir, value)->number + 0.0};
    if (pass->op == OP_PASS_STRING)
        call->slots[slot] = basalt_string_slot(machine_register(m, value));
    else if (pass->op != OP_PASS_NUMBER || !ir_is_constant(ir, value))
        PUSH(ir->arena, call->arguments,
             (RequestArgument){pass->op, slot, machine_register(m, value),
                               machine_register(m, operands[2])});
}

uint32_t finish_call(Machine *m, Reg service) {
    Request call = m->next_call;
    call.service = services[(size_t)ir_register(m->ir, service)->number];
    m->next_call = (Request){0};
    return PUSH(m->ir->arena, m->calls, call);
}
