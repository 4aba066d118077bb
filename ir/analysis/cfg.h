// The control-flow graph of some code: its basic blocks and their dominators.
#ifndef BASALT_IR_ANALYSIS_CFG_H
#define BASALT_IR_ANALYSIS_CFG_H

#include "ir/ir.h"

// The first and last of some instructions.
typedef struct Span {
    uint32_t first, last;
} Span;

// What all the graphs of a program share.
typedef struct CodeIndex {
    Ir *ir;
    Instruction *code;
    const uint32_t *position; // by label
    const bool *is_target;    // by label
} CodeIndex;

typedef struct CfgOptions {
    bool omits_cold_edges, has_dominators;
    // By instruction, from the span's first; or NULL. Where one is not 0, control goes on there and
    // nowhere else, or nowhere at all for NO_INDEX.
    const uint32_t *detours;
} CfgOptions;

typedef struct Cfg {
    Arena *arena;
    CodeIndex index;
    Span span; // a jump that leaves it has no edge
    VECTOR(Span) blocks;
    uint32_t *block_of;  // by instruction, from the span's first
    bool *falls_through; // by block: whether its first edge is no jump
    Graph successors, predecessors;
    const uint32_t *dominator;    // by block; NO_INDEX if it cannot be reached
    uint32_t *seen_by, *searches; // for cfg_source_after
} Cfg;

CodeIndex index_code(Arena *arena, const Ir *ir);
Cfg cfg_build(Arena *arena, CodeIndex index, Span span, CfgOptions options);
Cfg cfg_of_program(Arena *arena, const Ir *ir, CfgOptions options);

static inline uint32_t cfg_block_of(const Cfg *cfg, uint32_t instruction) {
    return cfg->block_of[instruction - cfg->span.first];
}

bool cfg_dominates(const Cfg *cfg, uint32_t block, uint32_t other);
// The instruction that gave `reg` the value that it has after `last`, if that is the same on every
// path and its operands have not changed since; else NULL.
const Instruction *cfg_source_after(const Cfg *cfg, const Instruction *last, Reg reg);

#define FOR_EACH_EDGE(edge, graph, node)                                                           \
    for (uint32_t edge = (graph).first[node]; (edge) < (graph).first[(node) + 1]; (edge)++)

#endif
