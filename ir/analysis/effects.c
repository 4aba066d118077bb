#include "ir/analysis/effects.h"

// What its form and its operands' types would have it do. An operation on an array that has an
// effect at all may do anything to that.
static Effects usual_effects(const Operation *info) {
    const Form form = info->form;
    const bool acts = form == FORM_STATEFUL || form == FORM_ACTION || form == FORM_FINAL;
    Effects effects =
        (acts ? ACTS : 0) |
        (form == FORM_CHECKED || form == FORM_ACTION || form == FORM_FINAL ? MAY_FAIL : 0);
    for (int k = 0; k < MAX_OPERANDS; k++)
        effects |= info->operands[k] == TYPE_STRING ? EDITS : 0;
    if (info->operands[0] == TYPE_ARRAY)
        effects |= acts ? LOADS | STORES | REPACKS | RESHAPES : LOADS;
    return effects;
}

Effects effects_of(Op op) {
    // clang-format off
    static const Effects exceptions[OP_COUNT] = {
        [OP_ATTEMPT] = ACTS,  [OP_CALL] = ACTS,  [OP_OPEN_SCREEN] = ACTS,

        [OP_ASSIGN] = EDITS | MAY_FAIL,   [OP_APPEND] = EDITS | MAY_FAIL,  [OP_APPEND_INITIAL] = EDITS | MAY_FAIL,
        [OP_PREPEND] = EDITS | MAY_FAIL,  [OP_KEEP_PART] = EDITS | MAY_FAIL,

        [OP_SET_REAL_AT] = STORES,   [OP_SET_SINGLE_AT] = STORES,  [OP_SET_WORD_AT] = STORES,
        [OP_SET_WHOLE_AT] = STORES,  [OP_SET_WORD_CELL] = STORES | MAY_FAIL,
        [OP_SET_NUMBER_AT] = STORES | REPACKS,  [OP_SET_SMALL_NUMBER_AT] = STORES | REPACKS,
        [OP_STORE_REAL] = STORES | MAY_FAIL,    [OP_STORE_WORD] = STORES | MAY_FAIL,  [OP_STORE_WHOLE] = STORES | MAY_FAIL,
        [OP_SET_TEXT_AT] = STORES | MAY_FAIL | ACTS,  [OP_APPEND_AT] = LOADS | STORES | MAY_FAIL | ACTS,
        [OP_EXCHANGE_AT] = LOADS | STORES | EDITS,    [OP_SWAP_AT] = LOADS | STORES,
        [OP_UNPACK] = LOADS | REPACKS,  [OP_DOUBT_MODERATION] = ACTS,
        [OP_DECLARE] = REPACKS | RESHAPES | MAY_FAIL,  [OP_DIM] = REPACKS | RESHAPES | MAY_FAIL,
        [OP_ERASE] = REPACKS | RESHAPES,               [OP_BOUND] = MAY_FAIL | ACTS,
        [OP_REQUIRE_RANK] = REPACKS | RESHAPES | MAY_FAIL | IS_IDEMPOTENT,
        [OP_SET_LOWEST] = RESHAPES,  [OP_LOWEST] = MAY_FAIL,  [OP_HIGHEST] = MAY_FAIL,
        [OP_SEAL] = REPACKS | RESHAPES | MAY_FAIL,  [OP_WIPE] = REPACKS | RESHAPES | MAY_FAIL,
        [OP_OFFSET] = MAY_FAIL,  [OP_OFFSET1] = MAY_FAIL,  [OP_OFFSET2] = MAY_FAIL,  [OP_SHAPED_OFFSET] = MAY_FAIL,

        [OP_SERVE] = ACTS | MAY_FAIL | REACHES_ESCAPED,  [OP_SERVE_TEXT] = ACTS | MAY_FAIL | REACHES_ESCAPED | EDITS,
        [OP_SEND_TEXT] = ACTS | MAY_FAIL | REACHES_ESCAPED | PRINTS,  [OP_SEND_NUMBER] = ACTS | MAY_FAIL | REACHES_ESCAPED | PRINTS,
        [OP_SEND_MOVE] = ACTS | MAY_FAIL | REACHES_ESCAPED | PRINTS,  [OP_PASS_NUMBER] = ACTS | PRINTS,
        [OP_PASS_TEXT] = ACTS,  [OP_PASS_STRING] = ACTS | EDITS,  [OP_PASS_ARRAY] = ACTS | LOADS | STORES | REPACKS | RESHAPES,
        [OP_POINT] = MAY_FAIL | IS_VOLATILE,  [OP_PIXEL] = MAY_FAIL | IS_VOLATILE,  [OP_PEEK] = MAY_FAIL | IS_VOLATILE,
        [OP_POKE] = ACTS | MAY_FAIL | REACHES_ESCAPED,  [OP_IS_ALERTED] = IS_VOLATILE,  [OP_PIXEL_WITHIN] = IS_VOLATILE,  [OP_OVERWRITE] = EDITS | MAY_FAIL,
        [OP_PEEK_WITHIN] = IS_VOLATILE,  [OP_POKE_WITHIN] = ACTS,
        [OP_WRITE] = ACTS | PRINTS,      [OP_PRINT_TEXT] = ACTS | PRINTS,   [OP_PRINT_REAL] = ACTS | PRINTS,
        [OP_PRINT_INT] = ACTS | PRINTS,  [OP_PRINT_MIXED] = ACTS | PRINTS,  [OP_PRINT_ZONE] = ACTS | PRINTS,
        [OP_PRINT_NEWLINE] = ACTS | PRINTS,
        [OP_INPUT] = ACTS | MAY_FAIL | AWAITS,  [OP_INPUT_WORDS] = ACTS | MAY_FAIL | AWAITS,
        [OP_INPUT_FORMULAS] = ACTS | MAY_FAIL | AWAITS,  [OP_DUE_EVENT] = ACTS | MAY_FAIL | AWAITS,
    };
    // clang-format on
    return exceptions[op] ? exceptions[op] : usual_effects(operation(op));
}

bool op_is_harmless(Op op) {
    const Form form = operation(op)->form;
    return op == OP_MOVE || form == FORM_INFIX || form == FORM_PREFIX ||
           (form == FORM_PURE && !op_has_effect(op));
}

bool op_stores_number(Op op) {
    return (effects_of(op) & ~(Effects)(MAY_FAIL | REPACKS)) == STORES;
}

static bool reaches_array(const Ir *ir, const Instruction *change, Reg array, Effects wanted) {
    const Effects effects = effects_of(change->op);
    return (change->operands[0] == array && effects & wanted) ||
           (effects & REACHES_ESCAPED && ir_register(ir, array)->has_escaped && wanted & STORES);
}

bool may_change(const Ir *ir, const Instruction *change, Reg reg) {
    const Register *info = ir_register(ir, reg);
    if (info->storage == STORAGE_CONSTANT || change->result == reg)
        return info->storage != STORAGE_CONSTANT;
    if (info->type == TYPE_ARRAY)
        return reaches_array(ir, change, reg, STORES | REPACKS | RESHAPES);
    if (info->type == TYPE_TEXT) // which may point into anything
        return op_has_effect(change->op) && !op_stores_number(change->op);
    bool is_changed = info->has_escaped && effects_of(change->op) & (REACHES_ESCAPED | EDITS);
    for (int k = 0; k < MAX_OPERANDS; k++)
        is_changed |=
            change->operands[k] == reg && operation(change->op)->operands[k] == TYPE_STRING;
    return is_changed;
}

bool may_reshape(const Ir *ir, const Instruction *change, Reg array) {
    return reaches_array(ir, change, array, RESHAPES);
}

bool may_affect(const Ir *ir, const Instruction *change, const Instruction *use, int operand) {
    const Reg reg = use->operands[operand];
    return ir_register(ir, reg)->type == TYPE_ARRAY && !(effects_of(use->op) & LOADS)
               ? may_reshape(ir, change, reg)
               : may_change(ir, change, reg);
}
