#include "frontend/language/operation.h"

const Operation every_operation[] = {
#define OP(name, form, code, result, a, b, c, d)                                                   \
    {#name, #code, FORM_##form, TYPE_##result, {TYPE_##a, TYPE_##b, TYPE_##c, TYPE_##d}},
#include "frontend/language/operations.def"
#undef OP
};

bool op_gives_slice(Op op) {
    return op == OP_LEFT || op == OP_MID || op == OP_MID_REST || op == OP_RIGHT;
}

bool op_passes_argument(Op op) {
    return op == OP_PASS_NUMBER || op == OP_PASS_TEXT || op == OP_PASS_STRING ||
           op == OP_PASS_ARRAY;
}

bool op_gives_truth(Op op) {
    switch (op) {
    case OP_DIFFER:
    case OP_TRY_IS_MULTIPLE:
    case OP_LESS:
    case OP_AT_MOST:
    case OP_EQUAL:
    case OP_UNEQUAL:
    case OP_INT_LESS:
    case OP_INT_AT_MOST:
    case OP_INT_EQUAL:
    case OP_INT_UNEQUAL: return true;
    default: return false;
    }
}

bool op_compares_and_jumps(Op op) {
    return operation(op)->form == FORM_IF || operation(op)->form == FORM_UNLESS;
}

bool op_falls_through(Op op) {
    return operation(op)->form != FORM_FINAL && op != OP_JUMP && op != OP_ENTER_LOOP &&
           op != OP_SWITCH && op != OP_END && op != OP_LEAVE;
}

bool op_gives_character(Op op, bool count_is_one) {
    return op == OP_CHR || (count_is_one && (op == OP_MID || op == OP_LEFT || op == OP_RIGHT));
}
