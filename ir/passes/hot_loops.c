#include "ir/passes/versioning.h"

#include "ir/analysis/cfg.h"
#include "ir/analysis/effects.h"

#include <stdlib.h>

// A recursion may be larger, because inlining has made it so, and it has no inner loops to fall
// back on.
enum { LARGEST_LOOP = 900, LARGEST_RECURSION = 1800, MOST_ITERATIONS = 8, WEIGHT_PER_PRINT = 8 };

typedef struct Component {
    uint32_t weight, prints;
    bool is_cyclic, stacks_calls;
    uint32_t hub, hub_width; // the block with the most successors
    uint32_t loop;           // index in the result, plus one
} Component;

static Effects effects_of_block(const Cfg *cfg, uint32_t block) {
    Effects effects = 0;
    for (uint32_t i = cfg->blocks.items[block].first; i <= cfg->blocks.items[block].last; i++)
        effects |= effects_of(cfg->index.code[i].op);
    return effects;
}

static Component *measure(Arena *scratch, const Cfg *cfg, const uint32_t *header) {
    Component *components = NEW_ARRAY(scratch, Component, cfg->blocks.count);
    for (uint32_t i = 0; i <= cfg->span.last; i++) {
        const uint32_t block = cfg_block_of(cfg, i);
        const Instruction *member = &cfg->index.code[i];
        if (header[block] == NO_INDEX)
            continue;
        Component *component = &components[header[block]];
        const uint32_t width = ir_target_count(cfg->index.ir, member);
        if (i == cfg->blocks.items[block].last)
            FOR_EACH_EDGE (edge, cfg->successors, block)
                component->is_cyclic |= cfg->successors.targets[edge] == header[block];
        component->stacks_calls |= member->op == OP_PUSH_RETURN;
        component->prints += (effects_of(member->op) & PRINTS) != 0;
        component->weight += (member->op != OP_LABEL) + (width > 1 ? width : 0);
        if (width > component->hub_width) {
            component->hub = block;
            component->hub_width = width;
        }
    }
    return components;
}

// Takes the components that fit. Any other is opened up for the next iteration, by leaving out what
// it prints, or else its header and its widest switch. Returns whether there was one.
static bool take_loops(Arena *arena, const Cfg *cfg, bool *is_settled, HotLoops *loops) {
    Arena *scratch = arena_beside(arena);
    const uint32_t *header = graph_components(scratch, &cfg->successors, is_settled);
    Component *components = measure(scratch, cfg, header);
    bool has_more = false;
    for (uint32_t block = 0; block < cfg->blocks.count; block++) {
        if (header[block] == NO_INDEX)
            continue;
        Component *component = &components[header[block]];
        const uint32_t start = cfg->blocks.items[header[block]].first;
        const bool is_talkative = component->prints * WEIGHT_PER_PRINT > component->weight;
        const uint32_t largest = component->stacks_calls ? LARGEST_RECURSION : LARGEST_LOOP;
        if (component->is_cyclic && (is_talkative || component->weight > largest)) {
            is_settled[block] = is_talkative ? effects_of_block(cfg, block) & PRINTS
                                             : block == header[block] || (block == component->hub &&
                                                                          component->hub_width > 1);
            has_more = true;
            continue;
        }
        is_settled[block] = true;
        if (!component->is_cyclic || cfg->index.code[start].op != OP_LABEL)
            continue;
        if (!component->loop || !loops->items)
            component->loop = PUSH(arena, *loops, (HotLoop){.header = start}) + 1;
        for (uint32_t i = cfg->blocks.items[block].first; i <= cfg->blocks.items[block].last; i++)
            PUSH(arena, loops->items[component->loop - 1].members, i);
    }
    arena_destroy(scratch);
    return has_more;
}

static int compare_headers(const void *left, const void *right) {
    return ((const HotLoop *)left)->header < ((const HotLoop *)right)->header ? -1 : 1;
}

static int compare_sizes(const void *left, const void *right) {
    const uint32_t a = ((const HotLoop *)left)->members.count,
                   b = ((const HotLoop *)right)->members.count;
    return a == b ? compare_headers(left, right) : a < b ? -1 : 1;
}

// A version costs a C compiler several times what plain code does, so a large program gets copies
// of its smallest loops only.
static void keep_affordable(const Ir *ir, HotLoops *loops) {
    enum { ALWAYS_AFFORDABLE = 4000, PROGRAM_PER_COPY = 16 };
    if (loops->count == 0)
        return;
    qsort(loops->items, loops->count, sizeof *loops->items, compare_sizes);
    uint32_t left = ALWAYS_AFFORDABLE + ir->code.count / PROGRAM_PER_COPY, kept = 0;
    while (kept < loops->count && loops->items[kept].members.count <= left)
        left -= loops->items[kept++].members.count;
    loops->count = kept;
    qsort(loops->items, loops->count, sizeof *loops->items, compare_headers);
}

HotLoops find_hot_loops(Arena *arena, const Ir *ir) {
    Arena *scratch = arena_beside(arena);
    const Cfg cfg = cfg_of_program(scratch, ir, (CfgOptions){.omits_cold_edges = true});
    bool *is_settled = NEW_ARRAY(scratch, bool, cfg.blocks.count);
    for (uint32_t block = 0; block < cfg.blocks.count; block++)
        is_settled[block] = effects_of_block(&cfg, block) & AWAITS;
    HotLoops loops = {0};
    for (int iteration = 0;
         iteration < MOST_ITERATIONS && take_loops(arena, &cfg, is_settled, &loops); iteration++) {
    }
    keep_affordable(ir, &loops);
    arena_destroy(scratch);
    return loops;
}
