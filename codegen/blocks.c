// Chooses the branches to write as `if (...) { ... }` around what they skip.
//
// That reads better, and GCC takes every `goto` for unlikely. With `if (x != 0) goto skip` it would
// lay the code out for x being 0.
#include "codegen/emitter.h"

enum { DEEPEST_BLOCK = 12 };

static void nest_part(const Emitter *e, const Indexes *instructions, uint32_t part,
                      Blocks *blocks) {
    uint32_t ends[DEEPEST_BLOCK], depth = 0;
    for (uint32_t k = 0; k < instructions->count; k++) {
        const uint32_t index = instructions->items[k];
        const Instruction *branch = &e->ir->code.items[index];
        while (depth > 0 && ends[depth - 1] == index)
            depth--;
        if (!op_compares_and_jumps(branch->op) || branch->is_cold || depth == DEEPEST_BLOCK ||
            e->layout.part_of_label[branch->target] != part)
            continue;
        const uint32_t end = e->position[branch->target];
        if (end < index || (depth > 0 && end > ends[depth - 1]))
            continue;
        ends[depth++] = end;
        blocks->opens[index] = true;
        blocks->ending_at[branch->target]++;
    }
}

Blocks find_blocks(const Emitter *e) {
    const Ir *ir = e->ir;
    Blocks blocks = {
        NEW_ARRAY(e->arena, bool, ir->code.count), NEW_ARRAY(e->arena, uint8_t, ir->labels.count),
        NEW_ARRAY(e->arena, bool, ir->labels.count), NEW_ARRAY(e->arena, bool, ir->labels.count)};
    for (uint32_t part = 0; part < e->layout.parts.count; part++)
        nest_part(e, &e->layout.parts.items[part].instructions, part, &blocks);
    for (uint32_t i = 0; i < e->layout.procedures.count; i++)
        nest_part(e, &e->layout.procedures.items[i].instructions, NO_INDEX, &blocks);
    for (uint32_t i = 0; i < ir->code.count; i++)
        for (uint32_t k = 0; !blocks.opens[i] && k < ir_target_count(ir, &ir->code.items[i]); k++) {
            const Label target = ir_target(ir, &ir->code.items[i], k);
            blocks.has_goto[target] = true;
            blocks.starts_loop[target] |= e->position[target] < i;
        }
    return blocks;
}
