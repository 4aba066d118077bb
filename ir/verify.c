#include "ir/verify.h"

#include "ir/access.h"
#include "runtime/values/array.h"

typedef struct Verifier {
    const Ir *ir;
    const bool *is_target;    // by label
    const uint32_t *position; // by label

    // By register.
    uint32_t *block_of;   // the block that set a temporary
    uint32_t *guarded_in; // the region whose entrance has checked a variable, or filled a version
    uint32_t *packing_in, *shape_in; // the same for an array's packing and shape
    bool *may_be_packed;

    uint32_t block;
    uint32_t entered; // the region whose entrance has been passed
} Verifier;

// An INT passes for a WORD where a range has proved it to fit.
static bool serves_as(Type type, Type wanted) {
    return type == wanted || (type_is_integer(type) && type_is_integer(wanted)) ||
           (type == TYPE_STRING && wanted == TYPE_TEXT);
}

static const char *check_types(const Ir *ir, const Instruction *instruction) {
    const Operation *info = operation(instruction->op);
    const Type result = ir_register(ir, instruction->result)->type;
    if (ir_is_constant(ir, instruction->result))
        return "sets a constant";
    if (instruction->op == OP_CALL)
        return instruction->result == ir->regions.items[instruction->table].procedure->result
                   ? NULL
                   : "takes another result than its procedure gives";
    if (instruction->op == OP_MOVE)
        return serves_as(ir_register(ir, instruction->operands[0])->type, result)
                   ? NULL
                   : "moves between types";
    for (int k = 0; k < MAX_OPERANDS; k++)
        if (!serves_as(ir_register(ir, instruction->operands[k])->type, info->operands[k]))
            return "has an operand of the wrong type";
    return serves_as(result, info->result) ? NULL : "has a result of the wrong type";
}

static const char *check_targets(const Verifier *v, const Instruction *instruction) {
    const Ir *ir = v->ir;
    const bool must_jump =
        op_compares_and_jumps(instruction->op) || operation(instruction->op)->form == FORM_GUARD;
    if (must_jump && instruction->target == NO_INDEX)
        return "has no target";
    for (uint32_t k = 0; k < ir_target_count(ir, instruction); k++) {
        const Label label = ir_target(ir, instruction, k);
        const Instruction *placed = &ir->code.items[v->position[label]];
        if (placed->op != OP_LABEL || placed->target != label)
            return "jumps to a label that is not placed";
        const bool is_inside =
            placed->region && placed > ir->code.items && placed[-1].region == placed->region;
        if (is_inside && placed->region != instruction->region)
            return "enters a copy past its checks";
        if (placed->region != instruction->region &&
            ir->regions.items[instruction->region].procedure)
            return "jumps out of a procedure";
    }
    return NULL;
}

static const char *check_uses(const Verifier *v, const Instruction *instruction) {
    for (int k = 0; k < MAX_OPERANDS; k++) {
        const Reg reg = instruction->operands[k];
        const Register *info = ir_register(v->ir, reg);
        const bool is_guessed = info->home || (instruction->guessed_operands >> k & 1 &&
                                               info->storage >= STORAGE_HIDDEN);
        if (info->storage == STORAGE_TEMPORARY && v->block_of[reg] != v->block)
            return "reads a temporary that may not be set";
        if (is_guessed && (!instruction->region || v->guarded_in[reg] != instruction->region))
            return "relies on a type that no guard has checked";
    }
    return NULL;
}

static const char *check_array_guesses(const Verifier *v, const Instruction *instruction) {
    const Reg array = instruction->operands[0];
    const Op op = instruction->op;
    const Procedure *procedure = v->ir->regions.items[instruction->region].procedure;
    if (procedure) // made from a version that has been checked
        return NULL;
    if (v->may_be_packed[array] && access_ops_with(op) &&
        (!instruction->region || v->packing_in[array] != instruction->region))
        return "relies on a packing that no guard has checked";
    const Indexes *shaped = &v->ir->regions.items[instruction->region].shaped_arrays;
    for (uint32_t i = 0; op == OP_ENTER_LOOP && i < shaped->count; i++)
        if (v->shape_in[shaped->items[i]] != instruction->region)
            return "relies on a shape that no guard has checked";
    return NULL;
}

// An entrance is straight code, so what it checks holds throughout the version. It checks a single
// by way of a double.
static void note_guards(Verifier *v, const Instruction *instruction) {
    const Reg first = instruction->operands[0];
    const uint32_t region = instruction->region;
    const double element = ir_register(v->ir, instruction->operands[2])->number;
    if (instruction->op == OP_DECLARE)
        v->may_be_packed[first] |= basalt_may_pack((BasaltElement)element);
    if (!region || v->entered == region)
        return;
    if (instruction->op == OP_ENTER_LOOP)
        v->entered = region;
    else if (instruction->op == OP_HAS_EXTENT)
        v->shape_in[first] = region;
    else if (instruction->op == OP_IS_PACKED || instruction->op == OP_UNPACK)
        v->packing_in[first] = region;
    else if (operation(instruction->op)->form == FORM_GUARD)
        v->guarded_in[instruction[-1].op == OP_SINGLE_TO_REAL ? instruction[-1].operands[0]
                                                              : first] = region;
    v->guarded_in[instruction->result] = region;
}

static const char *check_instruction(Verifier *v, const Instruction *instruction) {
    const char *const faults[] = {check_types(v->ir, instruction), check_targets(v, instruction),
                                  check_uses(v, instruction), check_array_guesses(v, instruction)};
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        if (faults[i])
            return faults[i];
    if (ir_is_temporary(v->ir, instruction->result) && v->block_of[instruction->result])
        return "sets a temporary again";
    note_guards(v, instruction);
    v->block += instruction->op == OP_LABEL && v->is_target[instruction->target];
    v->block_of[instruction->result] = v->block;
    return NULL;
}

const char *ir_verify(const Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const uint32_t count = ir->registers.count;
    Verifier v = {.ir = ir,
                  .is_target = ir_find_targets(scratch, ir),
                  .position = ir_label_positions(scratch, ir),
                  .block_of = NEW_ARRAY(scratch, uint32_t, count),
                  .guarded_in = NEW_ARRAY(scratch, uint32_t, count),
                  .packing_in = NEW_ARRAY(scratch, uint32_t, count),
                  .shape_in = NEW_ARRAY(scratch, uint32_t, count),
                  .may_be_packed = NEW_ARRAY(scratch, bool, count),
                  .block = 1};
    const char *fault = NULL;
    for (uint32_t i = 0; i < ir->code.count && !fault; i++) {
        fault = check_instruction(&v, &ir->code.items[i]);
        if (fault)
            fault = arena_format(ir->arena, "instruction %u, %s, %s", i,
                                 operation(ir->code.items[i].op)->name, fault);
    }
    arena_destroy(scratch);
    return fault;
}
