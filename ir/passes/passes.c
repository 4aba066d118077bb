#include "ir/passes/passes.h"

Graph code_graph(Arena *arena, const Ir *ir, bool with_cold_edges) {
    const uint32_t *position = ir_label_positions(arena, ir);
    Edges edges = {0};
    for (uint32_t i = 0; i < ir->code.count; i++) {
        const Instruction *instruction = &ir->code.items[i];
        if (op_falls_through(instruction->op) && i + 1 < ir->code.count)
            PUSH(arena, edges, (Edge){i, i + 1});
        const uint32_t count =
            ir_target_count(ir, instruction) - (instruction->is_cold && !with_cold_edges);
        for (uint32_t k = 0; k < count; k++)
            PUSH(arena, edges, (Edge){i, position[ir_target(ir, instruction, k)]});
    }
    return graph_build(arena, ir->code.count, &edges);
}

void run_passes(Ir *ir, const PassOptions *options) {
    straighten_jumps(ir);
    if (options->optimizes)
        specialize_hot_loops(ir);
    const bool has_copies = ir->regions.count > 1;
    if (has_copies) {
        count_without_branches(ir);
        hold_elements(ir);
        remove_proved_checks(ir);
        tidy_copies(ir);
    }
    if (!options->keeps_every_statement)
        drop_unreachable_code(ir);
    straighten_jumps(ir);
}
