#include "ir/passes/versioning.h"

#include "runtime/values/array.h"
#include "runtime/values/whole.h"

#include <string.h>

// A fact can take an iteration to pass from one variable to the next. Stopping early costs only
// speed.
enum { MOST_ITERATIONS = 4 };

// The MOVE, ADD, SUBTRACT or MULTIPLY that it comes to for small whole numbers; else `op`.
static Op plain_form(Op op) {
    switch (op) {
    case OP_INT_TO_REAL:
    case OP_REAL_TO_INT:
    case OP_SINGLE_TO_REAL:
    case OP_INT_TO_SINGLE:
    case OP_ROUND_TO_SHORT:
    case OP_SHORT:
    case OP_ROUND_TO_LONG:
    case OP_LONG:
    case OP_ROUND_TO_INT: return OP_MOVE;
    case OP_BOUNDED_ADD:
    case OP_WARNING_ADD: return OP_ADD;
    case OP_BOUNDED_SUBTRACT:
    case OP_WARNING_SUBTRACT: return OP_SUBTRACT;
    case OP_BOUNDED_MULTIPLY:
    case OP_WARNING_MULTIPLY: return OP_MULTIPLY;
    default: return op;
    }
}

static double guess_value(const double *constant, const Instruction *instruction) {
    const double a = constant[instruction->operands[0]], b = constant[instruction->operands[1]];
    switch (plain_form(instruction->op)) {
    case OP_MOVE: return a;
    case OP_INT_ADD:
    case OP_ADD: return a + b;
    case OP_INT_SUBTRACT:
    case OP_SUBTRACT: return a - b;
    case OP_MULTIPLY: return a * b;
    default: return (double)NAN;
    }
}

// The code that CLEAR shares is no statement, and does not count.
static double *guess_constants(Arena *arena, const Ir *ir) {
    double *constant = NEW_ARRAY(arena, double, ir->registers.count);
    uint32_t *stores = NEW_ARRAY(arena, uint32_t, ir->registers.count);
    for (Reg reg = 0; reg < ir->registers.count; reg++)
        constant[reg] = ir_is_constant(ir, reg) ? ir_register(ir, reg)->number : (double)NAN;
    for (uint32_t i = 0; i < ir->code.count; i++)
        stores[ir->code.items[i].result] += ir->code.items[i].statement != NO_INDEX;
    for (uint32_t i = 0; i < ir->code.count; i++) {
        const Instruction *instruction = &ir->code.items[i];
        if (instruction->result && stores[instruction->result] == 1 &&
            instruction->statement != NO_INDEX)
            constant[instruction->result] = guess_value(constant, instruction);
    }
    return constant;
}

// An array with one DIM is likely to have its constant bounds. Above two, the rank alone is worth
// knowing, as it has a check of its own.
static void guess_shapes(Arena *arena, Ir *ir, const double *constant) {
    bool *has_dim = NEW_ARRAY(arena, bool, ir->registers.count);
    Shape next = {0};
    for (uint32_t i = 0; i < ir->code.count; i++) {
        const Reg *operands = ir->code.items[i].operands;
        if (ir->code.items[i].op == OP_BOUND) {
            const double bound = constant[operands[2]];
            next.extents[(int)constant[operands[1]]] =
                bound >= 0 && bound < BASALT_MAX_ARRAY_ELEMENTS ? (uint32_t)bound + 1 : 0;
        } else if (ir->code.items[i].op == OP_DIM) {
            next.rank = (uint32_t)constant[operands[1]];
            const bool is_known =
                !has_dim[operands[0]] && (next.rank > 2 || next.extents[next.rank - 1] > 0);
            ir_register(ir, operands[0])->shape =
                is_known ? memcpy(NEW_ARRAY(ir->arena, Shape, 1), &next, sizeof next) : NULL;
            has_dim[operands[0]] = true;
        }
    }
}

static bool takes_dividend(Op op) {
    return op == OP_MOD || op == OP_FLOOR_DIVIDE || op == OP_TRUNCATE_DIVIDE ||
           op == OP_IS_MULTIPLE || op == OP_WARNING_IS_MULTIPLE || op == OP_WARNING_FLOOR_DIVIDE ||
           op == OP_BOUNDED_FLOOR_DIVIDE;
}

// By register: whether a subscript is made from it by sums and products.
static bool *find_subscript_parts(Arena *arena, const Ir *ir) {
    bool *is_part = NEW_ARRAY(arena, bool, ir->registers.count);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++)
        for (const Instruction *i = ir->code.items + ir->code.count; i-- > ir->code.items;) {
            const Op op = plain_form(i->op);
            const bool is_plain =
                op == OP_MOVE || op == OP_ADD || op == OP_SUBTRACT || op == OP_MULTIPLY;
            if (op == OP_OFFSET || op == OP_OFFSET1 || op == OP_OFFSET2 ||
                (is_plain && is_part[i->result]))
                for (int k = 0; k < MAX_OPERANDS; k++)
                    is_part[i->operands[k]] = true;
        }
    return is_part;
}

static const bool *find_used_as_whole(Arena *arena, const Ir *ir) {
    bool *is_used_as_whole = find_subscript_parts(arena, ir);
    for (const Instruction *i = ir->code.items; i < ir->code.items + ir->code.count; i++)
        is_used_as_whole[i->operands[0]] |= takes_dividend(i->op);
    for (Reg reg = 0; reg < ir->registers.count; reg++)
        is_used_as_whole[reg] &= !ir_is_temporary(ir, reg);
    return is_used_as_whole;
}

Type guess_result(const Assumptions *assumed, const Instruction *instruction) {
    const Type type = plan_instruction(assumed, instruction, true).result;
    const Op op = instruction->op;
    const bool is_whole = op == OP_REPLY_REAL || op == OP_REPLY_MIXED || op == OP_LOOSE_VALUE;
    return is_whole ? integer_type_of(type) : type;
}

// The form of a load or a store for an array that may be packed; MOVE for any other operation.
static Op packable_form(Op op) {
    switch (op) {
    case OP_REAL_AT: return OP_NUMBER_AT;
    case OP_SET_REAL_AT: return OP_SET_NUMBER_AT;
    case OP_SINGLE_AT: return OP_SMALL_NUMBER_AT;
    case OP_SET_SINGLE_AT: return OP_SET_SMALL_NUMBER_AT;
    default: return OP_MOVE;
    }
}

// Straight after a store a variable has the type of that. Past a label it is whole only if all of
// its stores are.
static bool rule_out_fractions(Guesses *guesses, const Assumptions *assumed, const bool *is_target,
                               bool *has_fraction) {
    const Ir *ir = assumed->ir;
    bool has_changed = false;
    for (uint32_t i = 0, block = 0; i < ir->code.count; i++) {
        Instruction instruction = ir->code.items[i];
        const Reg array = instruction.operands[0], result = instruction.result;
        for (; instruction.op == OP_LABEL && is_target[instruction.target] && block < i; block++)
            if (has_fraction[ir->code.items[block].result])
                assumed->type[ir->code.items[block].result] =
                    ir_register(ir, ir->code.items[block].result)->type;
        const Op packable = packable_form(instruction.op);
        if (packable != OP_MOVE && !result &&
            !type_is_integer(assumed->type[instruction.operands[2]])) {
            has_changed |= guesses->packing[array] == PACKING_PACKED;
            guesses->packing[array] = PACKING_UNKNOWN;
        }
        instruction.op = packable == OP_MOVE ? instruction.op : packable;
        if (!result)
            continue;
        assumed->type[result] = guess_result(assumed, &instruction);
        if (integer_type_of(assumed->type[result]) != assumed->type[result] &&
            !ir_is_temporary(ir, result)) {
            has_changed |= !has_fraction[result];
            has_fraction[result] = true;
        }
    }
    return has_changed;
}

static void choose_packed_arrays(Arena *arena, const Ir *ir, const HotLoops *loops,
                                 Guesses *guesses) {
    const Assumptions assumed = {ir, NEW_ARRAY(arena, Type, ir->registers.count), guesses->packing,
                                 guesses->is_used_as_whole, true};
    bool *has_fraction = NEW_ARRAY(arena, bool, ir->registers.count), has_any = false;
    for (uint32_t i = 0; i < loops->count; i++)
        for (uint32_t k = 0; k < loops->items[i].members.count; k++) {
            const Instruction *member = &ir->code.items[loops->items[i].members.items[k]];
            // `@` stays as it is, because the runtime itself reads and writes it.
            if (packable_form(member->op) != OP_MOVE &&
                !ir_register(ir, member->operands[0])->is_addressed &&
                strcmp(ir_register(ir, member->operands[0])->name, "@") != 0) {
                guesses->packing[member->operands[0]] = PACKING_PACKED;
                has_any = true;
            }
        }
    for (Reg reg = 0; reg < ir->registers.count; reg++)
        assumed.type[reg] = first_type(ir_register(ir, reg), true);
    const bool *is_target = ir_find_targets(arena, ir);
    for (int iteration = 0; has_any && iteration < MOST_ITERATIONS &&
                            rule_out_fractions(guesses, &assumed, is_target, has_fraction);
         iteration++) {
    }
}

typedef enum Size {
    SIZE_SMALL,
    SIZE_ELEMENT,  // small, but the sum of two may grow without end
    SIZE_QUOTIENT, // or its product with the divisor, on the way to a remainder
    SIZE_LARGE
} Size;

static Size guess_size(const Ir *ir, const Size *size, const Instruction *instruction) {
    const Reg *operands = instruction->operands;
    const Size a = size[operands[0]], b = size[operands[1]],
               inherited = a == SIZE_LARGE || b == SIZE_LARGE ? SIZE_LARGE : SIZE_SMALL;
    switch (instruction->op) {
    case OP_REAL_AT: return ir_register(ir, operands[0])->is_wide ? SIZE_LARGE : SIZE_ELEMENT;
    case OP_FLOOR_DIVIDE:
    case OP_TRUNCATE_DIVIDE:
    case OP_WARNING_FLOOR_DIVIDE: return SIZE_QUOTIENT;
    case OP_MOD: return b == SIZE_LARGE ? b : SIZE_SMALL;
    case OP_ADD:
    case OP_WARNING_ADD: return a == SIZE_ELEMENT && b == SIZE_ELEMENT ? SIZE_LARGE : inherited;
    case OP_SUBTRACT:
    case OP_WARNING_SUBTRACT: return b == SIZE_QUOTIENT ? SIZE_SMALL : inherited;
    case OP_MULTIPLY:
    case OP_WARNING_MULTIPLY:
        return a == SIZE_QUOTIENT || b == SIZE_QUOTIENT                             ? SIZE_QUOTIENT
               : ir_is_constant(ir, operands[0]) || ir_is_constant(ir, operands[1]) ? inherited
                                                                                    : SIZE_LARGE;
    default: return inherited;
    }
}

// An array is wide if it is given products, or sums of elements, that no remainder has cut down.
static void choose_wide_arrays(Arena *arena, const Ir *ir) {
    Size *size = NEW_ARRAY(arena, Size, ir->registers.count);
    for (Reg reg = 0; reg < ir->registers.count; reg++)
        size[reg] = fabs(ir_register(ir, reg)->number) > INT32_MAX ? SIZE_LARGE : SIZE_SMALL;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++)
        for (const Instruction *i = ir->code.items; i < ir->code.items + ir->code.count; i++) {
            if (i->op == OP_SET_REAL_AT && size[i->operands[2]] == SIZE_LARGE)
                ir_register(ir, i->operands[0])->is_wide = true;
            if (i->result)
                size[i->result] = guess_size(ir, size, i);
        }
}

static BasaltElement packable_element(const Ir *ir, const Instruction *declaration) {
    if (ir_register(ir, declaration->operands[2])->number == BASALT_ELEMENT_SINGLE)
        return BASALT_ELEMENT_SMALL_NUMBER;
    return ir_register(ir, declaration->operands[0])->is_wide ? BASALT_ELEMENT_WIDE_NUMBER
                                                              : BASALT_ELEMENT_NUMBER;
}

// Each declaration has a constant of its own, which changes in place.
static void pack_arrays(Ir *ir, const Packing *packing) {
    for (Instruction *use = ir->code.items; use < ir->code.items + ir->code.count; use++) {
        if (packing[use->operands[0]] != PACKING_PACKED)
            continue;
        if (use->op == OP_DECLARE)
            ir_register(ir, use->operands[2])->number = packable_element(ir, use);
        else if (packable_form(use->op) != OP_MOVE)
            use->op = packable_form(use->op);
    }
}

Guesses make_guesses(Arena *arena, Ir *ir, const HotLoops *loops) {
    Guesses guesses = {.constant = guess_constants(arena, ir),
                       .is_used_as_whole = find_used_as_whole(arena, ir),
                       .packing = NEW_ARRAY(arena, Packing, ir->registers.count)};
    guess_shapes(arena, ir, guesses.constant);
    choose_packed_arrays(arena, ir, loops, &guesses);
    choose_wide_arrays(arena, ir);
    pack_arrays(ir, guesses.packing);
    return guesses;
}
