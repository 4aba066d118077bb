#include "ir/passes/passes.h"

#include "ir/analysis/effects.h"
#include "ir/analysis/interval.h"

// Whether the result is sure to be infinite or NaN if `reg` is.
static bool passes_infinity_on(const Instruction *instruction, Reg reg) {
    const Op op = instruction->op;
    return op == OP_ADD || op == OP_SUBTRACT || op == OP_MULTIPLY ||
           (op == OP_QUOTIENT && instruction->operands[1] != reg);
}

// In a * b + c, the guard after the sum also catches an overflow in the product. Nothing in between
// may fail, or its error would come without the warning that is due first.
static bool is_guarded_later(const Ir *ir, uint32_t guard, uint32_t last_use) {
    const Instruction *code = ir->code.items;
    const Reg value = code[guard].result;
    for (uint32_t i = guard + 1; i <= last_use; i++) {
        if (ir_reads(&code[i], value))
            return passes_infinity_on(&code[i], value) && code[i + 1].op == OP_TRY_FINITE &&
                   code[i + 1].operands[0] == code[i].result;
        if (!op_is_harmless(code[i].op) && operation(code[i].op)->form != FORM_GUARD)
            break;
    }
    return false;
}

// A sum whose first use is to be packed needs only that narrower guard.
static void drop_wider_guard(Ir *ir, uint32_t index, uint32_t last_use) {
    Instruction *code = ir->code.items, *sum = &code[index];
    if ((sum->op != OP_TRY_ADD && sum->op != OP_TRY_SUBTRACT) || !ir_is_temporary(ir, sum->result))
        return;
    uint32_t use = index + 1;
    while (use < last_use && !ir_reads(&code[use], sum->result))
        use++;
    if (use > last_use || code[use].op != OP_TRY_PACK || code[use].target != sum->target)
        return;
    sum->op = interval_family(sum->op);
    sum->target = NO_INDEX;
}

// Makes the temporary's readers take the source instead, unless that changes in the meantime.
static bool forward_copy(Ir *ir, uint32_t move, uint32_t last_use) {
    Instruction *code = ir->code.items;
    const Reg copy = code[move].result, source = code[move].operands[0];
    for (uint32_t i = move + 1; i < last_use; i++)
        if (code[i].result == source)
            return false;
    for (uint32_t i = move + 1; i <= last_use; i++)
        for (int k = 0; k < MAX_OPERANDS; k++)
            if (code[i].operands[k] == copy) {
                code[i].operands[k] = source;
                code[i].guessed_operands &=
                    (uint8_t) ~(1U << k); // the guess was about the copy's own source
            }
    return true;
}

// Has the operation before the move set the variable itself.
static bool set_directly(Ir *ir, uint32_t index, const uint32_t *last_use) {
    Instruction *move = &ir->code.items[index], *source = move - 1;
    if (source->result != move->operands[0] || !ir_is_temporary(ir, source->result) ||
        last_use[source->result] != index || source->op == OP_MOVE || !op_is_harmless(source->op))
        return false;
    source->result = move->result;
    return true;
}

// Whether the instruction can go, after any change that this makes to the readers of its result.
static bool make_needless(Ir *ir, uint32_t index, const uint32_t *last_use) {
    const Op op = ir->code.items[index].op;
    const Reg result = ir->code.items[index].result;
    if (!ir_is_temporary(ir, result))
        return op == OP_MOVE &&
               (result == ir->code.items[index].operands[0] || set_directly(ir, index, last_use));
    if (op == OP_MOVE || (op == OP_TRY_FINITE && is_guarded_later(ir, index, last_use[result])))
        return forward_copy(ir, index, last_use[result]);
    return op_is_harmless(op) && last_use[result] < index;
}

void propagate_copies(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const uint32_t *last_use = ir_last_uses(scratch, ir);
    bool *is_kept = NEW_ARRAY(scratch, bool, ir->code.count);
    for (uint32_t i = 0; i < ir->code.count; i++) {
        drop_wider_guard(ir, i, last_use[ir->code.items[i].result]);
        is_kept[i] = !ir->code.items[i].region || !make_needless(ir, i, last_use);
    }
    ir_keep_only(ir, is_kept);
    arena_destroy(scratch);
}
