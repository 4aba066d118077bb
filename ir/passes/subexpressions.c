#include "ir/passes/subexpressions.h"

#include "ir/access.h"

enum { MOST_KNOWN = 48 };

// Instructions whose results still hold.
typedef struct Known {
    Instruction items[MOST_KNOWN];
    uint32_t count;
} Known;

static bool is_reusable(const Instruction *instruction) {
    const Operation *info = operation(instruction->op);
    return info->form != FORM_CONTROL && !op_compares_and_jumps(instruction->op) &&
           !op_has_effect(instruction->op) && info->result != TYPE_TEXT && instruction->operands[0];
}

static const Instruction *find(const Ir *ir, const Known *known, const Instruction *wanted) {
    for (const Instruction *item = known->items; item < known->items + known->count; item++)
        if (ir_is_same_operation(ir, item, wanted))
            return item;
    return NULL;
}

// A service may change any string, but an array changes only where it is named.
static bool is_spoilt_by(const Ir *ir, const Instruction *item, const Instruction *change) {
    if (change->result && (item->result == change->result || ir_reads(item, change->result)))
        return true;
    if (!op_has_effect(change->op))
        return false;
    const bool stores_number = access_ops_with(change->op) != NULL;
    for (int k = 0; k < MAX_OPERANDS; k++) {
        const Type type = ir_register(ir, item->operands[k])->type;
        const bool keeps_shape = stores_number && operation(item->op)->form == FORM_CHECKED;
        if (type == TYPE_ARRAY ? ir_reads(change, item->operands[k]) && !keeps_shape
                               : (type == TYPE_STRING || type == TYPE_TEXT) && !stores_number)
            return true;
    }
    return false;
}

static void forget_spoilt(const Ir *ir, Known *known, const Instruction *change) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < known->count; i++)
        if (!is_spoilt_by(ir, &known->items[i], change))
            known->items[kept++] = known->items[i];
    known->count = kept;
}

static void remember(Known *known, const Instruction *instruction) {
    const Reg *operands = instruction->operands;
    const AccessOps *access = access_ops_with(instruction->op);
    if (known->count == MOST_KNOWN)
        return;
    if (access && access->store == instruction->op)
        known->items[known->count++] = (Instruction){
            .op = access->load, .result = operands[2], .operands = {operands[0], operands[1]}};
    else if (is_reusable(instruction) &&
             !(instruction->result && ir_reads(instruction, instruction->result)))
        known->items[known->count++] = *instruction;
}

static void take_result_from(const Ir *ir, Instruction *instruction, Reg source, Reg *alias) {
    const bool is_alias =
        ir_is_temporary(ir, instruction->result) &&
        ir_register(ir, source)->storage <= STORAGE_TEMPORARY &&
        ir_register(ir, source)->type == ir_register(ir, instruction->result)->type;
    if (is_alias)
        alias[instruction->result] = source;
    Instruction move = ir_stamp_of(instruction);
    move.op = OP_MOVE;
    move.result = is_alias ? 0 : instruction->result;
    move.operands[0] = is_alias ? 0 : source;
    *instruction = move;
}

void eliminate_subexpressions(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const bool *is_target = ir_find_targets(scratch, ir);
    Reg *alias = NEW_ARRAY(scratch, Reg, ir->registers.count);
    bool *is_kept = NEW_ARRAY(scratch, bool, ir->code.count);
    Known *known = NEW(scratch, Known);
    for (uint32_t i = 0; i < ir->code.count; i++) {
        Instruction *instruction = &ir->code.items[i];
        is_kept[i] = true;
        if (!instruction->region || (instruction->op == OP_LABEL && is_target[instruction->target]))
            known->count = 0;
        if (!instruction->region)
            continue;
        for (int k = 0; k < MAX_OPERANDS; k++)
            if (alias[instruction->operands[k]])
                instruction->operands[k] = alias[instruction->operands[k]];
        const Instruction *earlier = find(ir, known, instruction);
        if (earlier)
            take_result_from(ir, instruction, earlier->result, alias);
        is_kept[i] = !earlier || instruction->result;
        forget_spoilt(ir, known, instruction);
        remember(known, instruction);
    }
    ir_keep_only(ir, is_kept);
    arena_destroy(scratch);
}
