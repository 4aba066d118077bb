#include "interpreter/vm/merge.h"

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

// Any other reader of the offset takes the subscript, so that must not change before the last.
static bool forward_subscript(Instruction *check, Instruction *last_use) {
    for (const Instruction *between = check + 1; between < last_use; between++)
        if (between->result == check->operands[1])
            return false;
    for (Instruction *use = check + 1; use <= last_use; use++)
        for (int k = 0; k < MAX_OPERANDS; k++)
            use->operands[k] =
                use->operands[k] == check->result ? check->operands[1] : use->operands[k];
    return true;
}

void merge_checked_accesses(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const uint32_t *last_use = ir_last_uses(scratch, ir);
    bool *is_kept = NEW_ARRAY(scratch, bool, ir->code.count);
    for (uint32_t i = 0; i < ir->code.count; i++) {
        Instruction *check = &ir->code.items[i], *access = check->region && check->op == OP_OFFSET1
                                                               ? access_after(ir, check)
                                                               : NULL;
        is_kept[i] = !access || !ir_is_temporary(ir, check->result) ||
                     !forward_subscript(check, &ir->code.items[last_use[check->result]]);
        if (!is_kept[i])
            access->op = checked_form(access->op);
    }
    ir_keep_only(ir, is_kept);
    arena_destroy(scratch);
}
