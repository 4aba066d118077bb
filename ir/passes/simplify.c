#include "ir/passes/simplify.h"

#include "ir/access.h"
#include "runtime/core/control.h"
#include "runtime/values/array.h"
#include "runtime/values/whole.h"

#include <string.h>

// 0 if that subscript's is not known.
static int64_t known_extent(const Ir *ir, const Instruction *access, int operand) {
    const int dimension =
        access->op == OP_OFFSET ? (int)ir_register(ir, access->operands[1])->number : operand - 1;
    return ir_known_extent(ir, access, dimension);
}

Interval allowed_subscripts(const Ir *ir, const Instruction *access, int operand) {
    const Op op = access->op;
    if (is_cell_access(op) && operand == 1)
        return (Interval){0, BASALT_CELL_COUNT - 1};
    if (op == OP_OFFSET ? operand != 3
                        : (op != OP_OFFSET1 && op != OP_OFFSET2) || !access->operands[operand])
        return (Interval){0, -1};
    const int64_t extent = known_extent(ir, access, operand);
    return (Interval){0, (extent ? extent : BASALT_MAX_ARRAY_ELEMENTS) - 1};
}

static void become(Instruction *instruction, Op op, const Reg operands[MAX_OPERANDS]) {
    instruction->op = op;
    memcpy(instruction->operands, operands, sizeof instruction->operands);
}

#define BECOME(instruction, op, ...) become(instruction, op, (const Reg[MAX_OPERANDS]){__VA_ARGS__})

static void simplify_offset(Ir *ir, Instruction *offset, const Proof *proof) {
    const Reg *operands = offset->operands;
    if (!ir_known_shape(ir, offset))
        return;
    bool is_proved = true;
    int64_t extent = 0; // of the last subscript
    for (int k = offset->op == OP_OFFSET ? 3 : 1; k < MAX_OPERANDS && operands[k]; k++) {
        extent = known_extent(ir, offset, k);
        is_proved &= proof->operands[k].low >= 0 && proof->operands[k].high < extent;
    }
    if (is_proved && offset->op == OP_OFFSET1)
        BECOME(offset, OP_MOVE, operands[1]);
    else if (is_proved && offset->op == OP_OFFSET)
        BECOME(offset, OP_FLAT_OFFSET, operands[2], operands[3], ir_integer(ir, extent));
    else if (is_proved)
        BECOME(offset, OP_FLAT_OFFSET, operands[1], operands[2], ir_integer(ir, extent));
    else if (offset->op == OP_OFFSET2)
        BECOME(offset, OP_SHAPED_OFFSET, operands[0], operands[1], operands[2],
               ir_integer(ir, extent));
}

static void simplify_division(Ir *ir, Instruction *division, const Proof *proof) {
    const Interval divisor = proof->operands[1];
    const bool is_natural = proof->operands[0].low >= 0;
    const Interval half_small = {1 - BASALT_SMALL_LIMIT / 2, BASALT_SMALL_LIMIT / 2 - 1};
    if (division->op == OP_TRY_SMALL_FLOOR_DIVIDE) {
        if (!interval_within(interval_join(proof->operands[0], divisor), half_small))
            return;
        division->op = OP_TRY_FLOOR_DIVIDE;
    }
    if (division->op == OP_TRY_FLOOR_DIVIDE && divisor.low > 0)
        division->op = OP_INT_FLOOR_DIVIDE;
    const bool is_mod = division->op == OP_INT_MOD || division->op == OP_WORD_MOD,
               is_floored = division->op == OP_INT_FLOOR_DIVIDE;
    int64_t bits = 0;
    while (INT64_C(1) << bits < divisor.low)
        bits++;
    if (divisor.low == divisor.high && INT64_C(1) << bits == divisor.low &&
        (is_natural || is_floored))
        BECOME(division, is_mod ? OP_INT_AND : OP_INT_SHIFT, division->operands[0],
               ir_integer(ir, is_mod ? divisor.low - 1 : bits));
    else if (is_natural && divisor.low > 0 && operation(division->op)->result == TYPE_INT)
        division->op = is_mod ? OP_NATURAL_MOD : OP_NATURAL_DIVIDE;
    else if (is_floored && is_natural && divisor.low == 0)
        division->op = OP_INT_DIVIDE;
}

// The same operation without its check, where its operands or its result lie in the right range.
static Op without_check(Op op, const Proof *proof) {
    const Interval cells = {0, BASALT_CELL_COUNT - 1}, in_64_bits = {INT64_MIN / 4, INT64_MAX / 4},
                   bits = interval_of_checked(),
                   allowed = interval_intersect(interval_of_type(operation(op)->result),
                                                interval_let_through(op));
    const bool is_cell = interval_within(proof->operands[1], cells),
               has_bits = interval_within(proof->operands[0], bits),
               have_bits = has_bits && interval_within(proof->operands[1], bits),
               fits = interval_within(proof->exact, allowed);
    switch (op) {
    case OP_TRY_CELL:
    case OP_WORD_CELL: return is_cell ? OP_WORD_AT : op;
    case OP_REAL_CELL: return is_cell ? OP_REAL_AT : op;
    case OP_SET_WORD_CELL: return is_cell ? OP_SET_WORD_AT : op;
    case OP_BITWISE_AND: return have_bits ? OP_INT_AND : op;
    case OP_BITWISE_OR: return have_bits ? OP_INT_OR : op;
    case OP_BITWISE_NOT: return has_bits ? OP_INT_NOT : op;
    case OP_SHORT:
    case OP_LONG:
    case OP_INITIAL_ASC:
    case OP_INITIAL_CHR:
    case OP_TRY_SMALL:
    case OP_TRY_PACK: return fits ? OP_MOVE : op;
    case OP_TRY_KEEP: return has_bits ? OP_MOVE : op;
    case OP_TRY_MULTIPLY:
        return fits                                        ? OP_INT_MULTIPLY
               : interval_within(proof->exact, in_64_bits) ? OP_TRY_SCALE
                                                           : op;
    case OP_TRY_ADD:
    case OP_TRY_SUBTRACT:
    case OP_TRY_SMALL_ADD:
    case OP_TRY_SMALL_SUBTRACT:
    case OP_TRY_SMALL_MULTIPLY:
    case OP_WORD_ADD:
    case OP_WORD_SUBTRACT:
    case OP_WORD_MULTIPLY: return fits ? interval_family(op) : op;
    default: return op;
    }
}

static void put_constants_in(Ir *ir, Instruction *instruction, const Proof *proof) {
    for (int k = 0; k < MAX_OPERANDS; k++) {
        const Register *operand = ir_register(ir, instruction->operands[k]);
        if (type_is_integer(operand->type) && operand->storage >= STORAGE_HIDDEN &&
            proof->operands[k].low == proof->operands[k].high)
            instruction->operands[k] = ir_number(ir, operand->type, (double)proof->operands[k].low);
    }
}

static bool is_idle_check(Op op, const Proof *proof) {
    const Interval *operands = proof->operands;
    return (op == OP_REQUIRE_BASE && operands[0].low >= 1) ||
           (op == OP_REQUIRE_RANGE &&
            interval_within(operands[0], (Interval){operands[1].high, operands[2].low})) ||
           (op == OP_REQUIRE_DEPTH && operands[0].high + operands[1].high < BASALT_MAX_OPEN_GOSUBS);
}

static bool is_possible(const Instruction *branch, bool is_taken, const Proof *proof) {
    Interval left = proof->operands[0], right = proof->operands[1];
    return interval_assume(branch->op, is_taken, &left, &right);
}

// An inlined subroutine often tests a flag that its caller has just set.
static void simplify_branch(Instruction *branch, const Proof *proof) {
    if (!is_possible(branch, false, proof)) {
        BECOME(branch, OP_JUMP, 0);
    } else if (!is_possible(branch, true, proof)) {
        BECOME(branch, OP_MOVE, 0);
        branch->target = NO_INDEX;
    }
}

void simplify_instruction(Ir *ir, Instruction *instruction, const Proof *proof) {
    const Op op = instruction->op;
    put_constants_in(ir, instruction, proof);
    if (op == OP_OFFSET || op == OP_OFFSET1 || op == OP_OFFSET2)
        simplify_offset(ir, instruction, proof);
    else if (op_compares_and_jumps(op))
        simplify_branch(instruction, proof);
    else if (is_idle_check(op, proof) || (op == OP_REQUIRE_RANK && ir_known_shape(ir, instruction)))
        BECOME(instruction, OP_MOVE, 0);
    else if (interval_family(op) == OP_INT_DIVIDE || interval_family(op) == OP_INT_MOD)
        simplify_division(ir, instruction, proof);
    else
        instruction->op = without_check(op, proof);
    instruction->is_one_sided = op == OP_TRY_INITIAL_AT ? proof->operands[1].low >= 1
                                                        : proof->exact.low >= -BASALT_WHOLE_LIMIT;
    if (operation(op)->form == FORM_GUARD && operation(instruction->op)->form != FORM_GUARD)
        instruction->target = NO_INDEX;
}
