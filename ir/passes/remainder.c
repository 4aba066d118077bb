#include "ir/passes/remainder.h"

#include "ir/analysis/effects.h"
#include "ir/analysis/interval.h"
#include "ir/passes/editor.h"
#include "ir/passes/passes.h"

#include <math.h>

// The division whose quotient the product multiplies by its divisor, as `reader` sees them; or
// NULL.
static const Instruction *find_division(const Cfg *cfg, const Instruction *product,
                                        const Instruction *reader) {
    for (int k = 0; product && interval_family(product->op) == OP_INT_MULTIPLY && k < 2; k++) {
        const Instruction *division = cfg_source_after(cfg, reader - 1, product->operands[k]);
        if (division && interval_family(division->op) == OP_INT_DIVIDE &&
            ir_is_same(cfg->index.ir, division->operands[1], product->operands[1 - k]))
            return division;
    }
    return NULL;
}

const Instruction *division_behind(const Cfg *cfg, const Instruction *difference) {
    if (interval_family(difference->op) != OP_INT_SUBTRACT)
        return NULL;
    const Instruction *product = cfg_source_after(cfg, difference - 1, difference->operands[1]),
                      *division = find_division(cfg, product, difference);
    return division && division->operands[0] == difference->operands[0] ? division : NULL;
}

const Instruction *division_undone_by(const Cfg *cfg, const Instruction *product) {
    const Instruction *division = find_division(cfg, product, product);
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

// The operation whose result only `reader` has, with nothing between them that might fail; or NULL.
static Instruction *sole_source(const Editor *editor, Instruction *reader, Reg temporary) {
    const uint32_t *use_count = editor->client;
    if (!ir_is_temporary(editor->ir, temporary) || use_count[temporary] != 1)
        return NULL;
    Instruction *source = (Instruction *)cfg_source_after(&editor->cfg, reader - 1, temporary);
    for (const Instruction *between = reader - 1; source && between > source; between--)
        source = op_is_harmless(between->op) ? source : NULL;
    return source;
}

static void fold_in_version(const Editor *editor) {
    for (uint32_t i = editor->cfg.span.first; i <= editor->cfg.span.last; i++) {
        Instruction *difference = &editor->code[i],
                    *product = difference->op == OP_INT_SUBTRACT
                                   ? sole_source(editor, difference, difference->operands[1])
                                   : NULL;
        if (!product || (product->op != OP_INT_MULTIPLY && product->op != OP_TRY_SCALE &&
                         product->op != OP_TRY_MULTIPLY))
            continue;
        for (int k = 0; k < 2; k++) {
            Instruction *division = sole_source(editor, product, product->operands[k]);
            if (!division || difference->operands[0] != division->operands[0] ||
                cfg_source_after(&editor->cfg, difference - 1, division->result) != division ||
                !become_remainder(editor->ir, division, product))
                continue;
            delete_instruction(division);
            difference->op = OP_MOVE;
            difference->operands[0] = product->result;
            difference->operands[1] = 0;
            if (product + 1 == difference) {
                product->result = difference->result;
                delete_instruction(difference);
            }
            break;
        }
    }
}

void fold_remainders(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    edit_each_version(ir, fold_in_version, ir_use_counts(scratch, ir));
    arena_destroy(scratch);
}
