#include "ir/analysis/cfg.h"

CodeIndex index_code(Arena *arena, const Ir *ir) {
    return (CodeIndex){(Ir *)ir, ir->code.items, ir_label_positions(arena, ir),
                       ir_find_targets(arena, ir)};
}

static uint32_t detour_at(const Cfg *cfg, CfgOptions options, uint32_t index) {
    return options.detours ? options.detours[index - cfg->span.first] : 0;
}

static void find_blocks(Cfg *cfg, CfgOptions options) {
    bool has_ended = true;
    for (uint32_t i = cfg->span.first; i <= cfg->span.last; i++) {
        const Instruction *instruction = &cfg->index.code[i];
        if (has_ended || (instruction->op == OP_LABEL && cfg->index.is_target[instruction->target]))
            PUSH(cfg->arena, cfg->blocks, (Span){i, i});
        cfg->blocks.items[cfg->block_of[i - cfg->span.first] = cfg->blocks.count - 1].last = i;
        has_ended = !op_falls_through(instruction->op) ||
                    ir_target_count(cfg->index.ir, instruction) > 0 || detour_at(cfg, options, i);
    }
}

static void add_edge(const Cfg *cfg, Edges *edges, uint32_t block, uint32_t instruction) {
    if (instruction >= cfg->span.first && instruction <= cfg->span.last)
        PUSH(cfg->arena, *edges, (Edge){block, cfg_block_of(cfg, instruction)});
}

Cfg cfg_build(Arena *arena, CodeIndex index, Span span, CfgOptions options) {
    Cfg cfg = {.arena = arena,
               .index = index,
               .span = span,
               .block_of = NEW_ARRAY(arena, uint32_t, span.last - span.first + 1)};
    Edges edges = {0};
    find_blocks(&cfg, options);
    cfg.falls_through = NEW_ARRAY(arena, bool, cfg.blocks.count);
    for (uint32_t block = 0; block < cfg.blocks.count; block++) {
        const uint32_t last = cfg.blocks.items[block].last, detour = detour_at(&cfg, options, last);
        const Instruction *exit = &index.code[last];
        const uint32_t jumps =
            detour ? 0
                   : ir_target_count(index.ir, exit) - (exit->is_cold && options.omits_cold_edges);
        cfg.falls_through[block] = !detour && op_falls_through(exit->op) && last < span.last;
        if (detour || cfg.falls_through[block])
            add_edge(&cfg, &edges, block, detour ? detour : last + 1);
        for (uint32_t k = 0; k < jumps; k++)
            add_edge(&cfg, &edges, block, index.position[ir_target(index.ir, exit, k)]);
    }
    cfg.successors = graph_build(arena, cfg.blocks.count, &edges);
    cfg.predecessors = graph_reverse(arena, &cfg.successors);
    if (options.has_dominators) {
        cfg.dominator = graph_dominators(arena, &cfg.successors, &cfg.predecessors);
        cfg.seen_by = NEW_ARRAY(arena, uint32_t, cfg.blocks.count);
        cfg.searches = NEW(arena, uint32_t);
    }
    return cfg;
}

Cfg cfg_of_program(Arena *arena, const Ir *ir, CfgOptions options) {
    return cfg_build(arena, index_code(arena, ir), (Span){0, ir->code.count - 1}, options);
}

bool cfg_dominates(const Cfg *cfg, uint32_t block, uint32_t other) {
    while (other != block && other != 0 && other != NO_INDEX)
        other = cfg->dominator[other];
    return other == block;
}

// Whether no path from `source` to `last` in this block changes its result or an operand.
static bool holds_until(const Cfg *cfg, const Instruction *source, uint32_t block, uint32_t last) {
    for (uint32_t i = last + 1; i-- > cfg->blocks.items[block].first;) {
        const Instruction *between = &cfg->index.code[i];
        if (between->result && ir_reads(source, between->result))
            return false;
        if (between->result == source->result)
            return between == source;
    }
    FOR_EACH_EDGE (edge, cfg->predecessors, block) {
        const uint32_t before = cfg->predecessors.targets[edge];
        if (cfg->seen_by[before] == *cfg->searches || cfg->dominator[before] == NO_INDEX)
            continue;
        cfg->seen_by[before] = *cfg->searches;
        if (!holds_until(cfg, source, before, cfg->blocks.items[before].last))
            return false;
    }
    return true;
}

const Instruction *cfg_source_after(const Cfg *cfg, const Instruction *last, Reg reg) {
    const uint32_t end = (uint32_t)(last - cfg->index.code), home = cfg_block_of(cfg, end);
    if (!reg || ir_is_constant(cfg->index.ir, reg))
        return NULL;
    ++*cfg->searches;
    for (uint32_t block = home; block != NO_INDEX; block = block ? cfg->dominator[block] : NO_INDEX)
        for (uint32_t i = (block == home ? end : cfg->blocks.items[block].last) + 1;
             i-- > cfg->blocks.items[block].first;)
            if (cfg->index.code[i].result == reg)
                return holds_until(cfg, &cfg->index.code[i], home, end) ? &cfg->index.code[i]
                                                                        : NULL;
    return NULL;
}
