#include "ir/passes/remainder.h"

#include "ir/passes/interval.h"

// The instruction that gave `reg` its value, if `reader` is sure to come after it with no operand
// of either changed; else NULL.
static const Instruction *source_of(const Instruction *first, const bool *is_target,
                                    const Instruction *reader, Reg reg) {
    enum { FURTHEST = 12 };
    for (const Instruction *source = reader - 1; source > first && reader - source <= FURTHEST;
         source--) {
        if (source->op == OP_LABEL && is_target[source->target])
            break;
        if (source->result != reg)
            continue;
        for (const Instruction *between = source; between < reader; between++)
            if (between->result &&
                (between->result == source->operands[0] || between->result == source->operands[1]))
                return NULL;
        return source;
    }
    return NULL;
}

const Instruction *division_behind(const Ir *ir, const Instruction *first, const bool *is_target,
                                   const Instruction *difference) {
    if (interval_family(difference->op) != OP_INT_SUBTRACT)
        return NULL;
    const Instruction *product = source_of(first, is_target, difference, difference->operands[1]);
    for (int k = 0; product && interval_family(product->op) == OP_INT_MULTIPLY && k < 2; k++) {
        const Instruction *division = source_of(first, is_target, difference, product->operands[k]);
        if (division && interval_family(division->op) == OP_INT_DIVIDE &&
            division->operands[0] == difference->operands[0] &&
            ir_is_same(ir, division->operands[1], product->operands[1 - k]))
            return division;
    }
    return NULL;
}
