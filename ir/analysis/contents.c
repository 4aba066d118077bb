#include "ir/analysis/contents.h"

#include "ir/analysis/effects.h"

#include <math.h>

enum { MOST_ITERATIONS = 6 };

static Interval around(double number) {
    return fabs(number) <= INT32_MAX ? (Interval){(int64_t)floor(number), (int64_t)ceil(number)}
                                     : interval_unbounded();
}

static Interval range_of_data(const Ir *ir) {
    Interval range = {0, 0};
    for (size_t i = 0; i < ir->image.data_count; i++)
        range = interval_join(range, around(ir->image.data[i].number));
    return range;
}

static Interval result_range(Op op, Interval operand, Interval data) {
    switch (op) {
    case OP_MOVE:
    case OP_INT_TO_REAL:
    case OP_ROUND_TO_SHORT:
    case OP_ROUND_TO_LONG:
    case OP_NUMBER_AT:
    case OP_REAL_AT:
    case OP_SINGLE_TO_REAL:
    case OP_BOUND_SINGLE:
    case OP_SINGLE_AT:
    case OP_SMALL_NUMBER_AT:
    case OP_WORD_AT: return operand;
    case OP_INT_TO_SINGLE:
    case OP_REAL_TO_SINGLE:
        return interval_within(operand, interval_let_through(OP_TRY_SMALL)) ? operand
                                                                            : interval_unbounded();
    case OP_SINGLE_NEGATE:
    case OP_NEGATE:
    case OP_INT_NEGATE: return (Interval){-operand.high, -operand.low};
    case OP_READ_WORD:
    case OP_READ_REAL: return data;
    default: return op_gives_truth(op) ? (Interval){0, 1} : interval_unbounded();
    }
}

// What the instruction may put in the array that it names.
static Interval stored_range(const Interval *range, const Instruction *instruction) {
    return op_stores_number(instruction->op)      ? range[instruction->operands[2]]
           : effects_of(instruction->op) & STORES ? interval_unbounded()
                                                  : (Interval){0, 0};
}

// Returns whether it grew.
static bool include(Interval *range, Interval more) {
    const bool grows = !interval_within(more, *range);
    *range = interval_join(*range, more);
    return grows;
}

const Interval *find_contents(Arena *arena, const Ir *ir) {
    if (!ir->owns_variables)
        return NULL;
    const Interval data = range_of_data(ir);
    Interval *range = NEW_ARRAY(arena, Interval, ir->registers.count);
    for (Reg reg = 0; reg < ir->registers.count; reg++)
        range[reg] = ir_register(ir, reg)->is_inherited ? interval_unbounded()
                                                        : around(ir_register(ir, reg)->number);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        bool has_grown = false;
        for (const Instruction *i = ir->code.items; i < ir->code.items + ir->code.count; i++) {
            const Reg first = i->operands[0];
            if (i->region)
                continue;
            if (i->result)
                has_grown |= include(&range[i->result], result_range(i->op, range[first], data));
            if (ir_register(ir, first)->type == TYPE_ARRAY)
                has_grown |= include(&range[first], stored_range(range, i));
        }
        if (!has_grown)
            return range;
    }
    return NULL;
}
