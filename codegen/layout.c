// Divides the code into C functions.
//
// A C compiler's time grows faster than the size of a function, above all one with many jumps and
// many locals. So only a small program is a single function. A large one is cut into parts that
// keep their variables in memory, and each hot loop gets a function, with locals, to itself.
#include "codegen/emitter.h"

#include <string.h>

enum { LARGEST_SINGLE = 700, LARGEST_SINGLE_UNOPTIMIZED = 50000, PART_SIZE = 300 };

static uint32_t count_operations(const Ir *ir) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < ir->code.count; i++)
        if (!ir->regions.items[ir->code.items[i].region].procedure)
            count +=
                (ir->code.items[i].op != OP_LABEL) + ir_target_count(ir, &ir->code.items[i]) / 2;
    return count;
}

// A cut must not part a temporary from its use, nor an argument from its call.
static const bool *find_cuts(Arena *arena, const Ir *ir) {
    const uint32_t *last_use = ir_last_uses(arena, ir);
    bool *may_cut = NEW_ARRAY(arena, bool, ir->code.count);
    uint32_t live_until = 0;
    bool is_passing = false;
    for (uint32_t i = 0; i < ir->code.count; i++) {
        const Reg result = ir->code.items[i].result;
        may_cut[i] = live_until < i;
        const Op op = ir->code.items[i].op;
        may_cut[i] &= !is_passing;
        is_passing =
            op_passes_argument(op) || (is_passing && op != OP_SERVE && op != OP_SERVE_TEXT);
        if (ir_is_temporary(ir, result) && last_use[result] > live_until)
            live_until = last_use[result];
    }
    return may_cut;
}

static void add_to_part(Ir *ir, Layout *layout, uint32_t part, Instruction instruction) {
    const uint32_t index = PUSH(ir->arena, ir->code, instruction);
    PUSH(ir->arena, layout->parts.items[part].instructions, index);
}

// Control falls from one part into the next through a jump and a label.
static void bridge(Ir *ir, Layout *layout, uint32_t from, uint32_t to) {
    Instruction link = {
        .op = OP_JUMP, .target = ir_new_label(ir), .statement = NO_INDEX, .at = BASALT_NOWHERE};
    if (from != NO_INDEX)
        add_to_part(ir, layout, from, link);
    link.op = OP_LABEL;
    add_to_part(ir, layout, to, link);
}

static void add_to_procedure(Ir *ir, Layout *layout, Instruction instruction) {
    if (ir->code.items[ir->code.count - 1].region != instruction.region)
        PUSH(ir->arena, layout->procedures,
             (Part){.has_locals = true, .region = instruction.region});
    const uint32_t index = PUSH(ir->arena, ir->code, instruction);
    PUSH(ir->arena, layout->procedures.items[layout->procedures.count - 1].instructions, index);
}

static void divide(Ir *ir, Layout *layout, bool is_single) {
    const bool *may_cut = find_cuts(ir->arena, ir);
    const Code code = ir->code;
    ir->code = (Code){0};
    uint32_t general = PUSH(ir->arena, layout->parts, (Part){.has_locals = is_single});
    uint32_t current = general, region = 0, size = 0;
    bridge(ir, layout, NO_INDEX, general);
    for (uint32_t i = 0; i < code.count; i++) {
        const Instruction *instruction = &code.items[i];
        if (ir->regions.items[instruction->region].procedure) {
            add_to_procedure(ir, layout, *instruction);
            continue;
        }
        uint32_t part = current;
        if (!is_single && instruction->region) {
            if (instruction->region != region)
                part = PUSH(ir->arena, layout->parts, (Part){.has_locals = true});
        } else if (!is_single) {
            if (size >= (instruction->op == OP_LABEL ? PART_SIZE : 2 * PART_SIZE) && may_cut[i]) {
                general = PUSH(ir->arena, layout->parts, (Part){0});
                size = 0;
            }
            size += instruction->op != OP_LABEL;
            part = general;
        }
        if (part != current && (i == 0 || op_falls_through(code.items[i - 1].op)))
            bridge(ir, layout, current, part);
        add_to_part(ir, layout, part, *instruction);
        current = part;
        region = instruction->region;
    }
}

static void add_entry(Arena *arena, Layout *layout, Label label) {
    if (layout->entry_of_label[label] != NO_INDEX)
        return;
    layout->entry_of_label[label] = PUSH(arena, layout->entries, label);
    PUSH(arena, layout->parts.items[layout->part_of_label[label]].entries, label);
}

static void find_entries(const Ir *ir, Layout *layout) {
    layout->part_of_label = NEW_ARRAY(ir->arena, uint32_t, ir->labels.count);
    layout->entry_of_label = NEW_ARRAY(ir->arena, uint32_t, ir->labels.count);
    memset(layout->entry_of_label, 0xFF, ir->labels.count * sizeof *layout->entry_of_label);
    uint32_t *part_of = NEW_ARRAY(ir->arena, uint32_t, ir->code.count);
    memset(part_of, 0xFF, ir->code.count * sizeof *part_of);
    for (uint32_t part = 0; part < layout->parts.count; part++)
        for (uint32_t i = 0; i < layout->parts.items[part].instructions.count; i++)
            part_of[layout->parts.items[part].instructions.items[i]] = part;
    for (uint32_t i = 0; i < ir->code.count; i++)
        if (ir->code.items[i].op == OP_LABEL)
            layout->part_of_label[ir->code.items[i].target] = part_of[i];
    add_entry(ir->arena, layout, ir->code.items[0].target);
    for (uint32_t i = 0; i < ir->code.count; i++)
        for (uint32_t k = 0; k < ir_target_count(ir, &ir->code.items[i]); k++) {
            const Label target = ir_target(ir, &ir->code.items[i], k);
            if (layout->part_of_label[target] != part_of[i])
                add_entry(ir->arena, layout, target);
        }
}

Layout lay_out(Ir *ir, bool prefers_one_function) {
    Layout layout = {0};
    divide(ir, &layout,
           count_operations(ir) <=
               (prefers_one_function ? LARGEST_SINGLE_UNOPTIMIZED : LARGEST_SINGLE));
    find_entries(ir, &layout);
    return layout;
}
