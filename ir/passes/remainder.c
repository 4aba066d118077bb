#include "ir/passes/remainder.h"

#include "ir/analysis/interval.h"

#include <math.h>

// The division whose quotient the product multiplies by its divisor, as `reader` sees them; or
// NULL.
static const Instruction *find_division(const Ir *ir, const Instruction *first,
                                        const bool *is_target, const Instruction *product,
                                        const Instruction *reader) {
    for (int k = 0; product && interval_family(product->op) == OP_INT_MULTIPLY && k < 2; k++) {
        const Instruction *division = ir_source_of(first, is_target, reader, product->operands[k]);
        if (division && interval_family(division->op) == OP_INT_DIVIDE &&
            ir_is_same(ir, division->operands[1], product->operands[1 - k]))
            return division;
    }
    return NULL;
}

const Instruction *division_behind(const Ir *ir, const Instruction *first, const bool *is_target,
                                   const Instruction *difference) {
    if (interval_family(difference->op) != OP_INT_SUBTRACT)
        return NULL;
    const Instruction *product =
                          ir_source_of(first, is_target, difference, difference->operands[1]),
                      *division = find_division(ir, first, is_target, product, difference);
    return division && division->operands[0] == difference->operands[0] ? division : NULL;
}

const Instruction *division_undone_by(const Ir *ir, const Instruction *first, const bool *is_target,
                                      const Instruction *product) {
    const Instruction *division = find_division(ir, first, is_target, product, product);
    return division && division->op != OP_WORD_DIVIDE ? division : NULL; // that one may wrap
}

// Turns the product into the remainder. Returns false if no operation would be exact.
static bool become_remainder(Ir *ir, const Instruction *division, Instruction *product) {
    const Register divisor = *ir_register(ir, division->operands[1]);
    const Reg factor = product->operands[product->operands[0] == division->result];
    const bool is_proved = product->op == OP_INT_MULTIPLY;
    const bool is_shift = division->op == OP_INT_SHIFT;
    if (is_shift ? !ir_is_constant(ir, factor) ||
                       ir_register(ir, factor)->number != ldexp(1, (int)divisor.number)
                 : !ir_is_same(ir, factor, division->operands[1]))
        return false;
    if (is_shift && is_proved)
        product->op = OP_INT_AND;
    else if (division->op == OP_NATURAL_DIVIDE)
        product->op = OP_NATURAL_MOD;
    else if (division->op == OP_INT_DIVIDE && is_proved)
        product->op = OP_INT_MOD;
    else if (division->op == OP_INT_FLOOR_DIVIDE && is_proved)
        product->op = OP_INT_FLOOR_MOD;
    else if ((division->op == OP_INT_FLOOR_DIVIDE || division->op == OP_TRY_FLOOR_DIVIDE) &&
             !is_proved)
        product->op = OP_TRY_REMAINDER;
    else
        return false;
    if (product->op != OP_TRY_REMAINDER)
        product->target = NO_INDEX;
    product->operands[0] = division->operands[0];
    product->operands[1] =
        is_shift ? ir_number(ir, TYPE_INT, ir_register(ir, factor)->number - 1) : factor;
    product->guessed_operands = 0;
    return true;
}

static bool feeds_only(const Ir *ir, const uint32_t *use_count, const Instruction *source) {
    return ir_is_temporary(ir, source->result) && use_count[source->result] == 1 &&
           ir_reads(source + 1, source->result);
}

void fold_remainders(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const uint32_t *use_count = ir_use_counts(scratch, ir);
    bool *is_kept = NEW_ARRAY(scratch, bool, ir->code.count);
    for (uint32_t i = 0; i < ir->code.count; i++) {
        Instruction *difference = &ir->code.items[i];
        is_kept[i] = true;
        if (i < 2 || !difference->region || difference->op != OP_INT_SUBTRACT)
            continue;
        Instruction *product = difference - 1;
        const Instruction *division = difference - 2;
        const bool is_product = product->op == OP_INT_MULTIPLY || product->op == OP_TRY_SCALE ||
                                product->op == OP_TRY_MULTIPLY;
        if (is_product && feeds_only(ir, use_count, division) &&
            feeds_only(ir, use_count, product) &&
            difference->operands[0] == division->operands[0] &&
            become_remainder(ir, division, product)) {
            product->result = difference->result;
            is_kept[i] = is_kept[i - 2] = false;
        }
    }
    ir_keep_only(ir, is_kept);
    arena_destroy(scratch);
}
