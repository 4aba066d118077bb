#include "ir/passes/accesses.h"

// MOVE if it has none.
static Op checked_form(Op access) {
    switch (access) {
    case OP_REAL_AT: return OP_LOAD_REAL;
    case OP_WORD_AT: return OP_LOAD_WORD;
    case OP_WHOLE_AT: return OP_LOAD_WHOLE;
    case OP_SET_REAL_AT: return OP_STORE_REAL;
    case OP_SET_WORD_AT: return OP_STORE_WORD;
    case OP_SET_WHOLE_AT: return OP_STORE_WHOLE;
    default: return OP_MOVE;
    }
}

// The check may wait for the guard on a stored value, since a failure repeats the statement. Any
// other operation might rely on it.
static Instruction *access_after(const Ir *ir, Instruction *check) {
    Instruction *access = check + 1;
    if (access->op == OP_TRY_PACK || access->op == OP_TRY_KEEP)
        access += ir_is_temporary(ir, access->result);
    return checked_form(access->op) != OP_MOVE && access->operands[0] == check->operands[0] &&
                   access->operands[1] == check->result
               ? access
               : NULL;
}

void merge_checked_accesses(Ir *ir) {
    for (Instruction *check = ir->code.items; check < ir->code.items + ir->code.count; check++) {
        Instruction *access =
            check->region && check->op == OP_OFFSET1 ? access_after(ir, check) : NULL;
        if (!access)
            continue;
        access->op = checked_form(access->op);
        check->op = OP_MOVE;
        check->operands[0] = access->operands[1] = check->operands[1];
        check->operands[1] = 0;
    }
}
