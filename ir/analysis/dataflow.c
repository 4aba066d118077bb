#include "ir/analysis/dataflow.h"

#include <string.h>

typedef struct Solver {
    Dataflow *flow;
    bool *is_pending; // by a block's turn in the sweep
    void *state, *branch_state;
    uint32_t entry;
} Solver;

static uint32_t turn_of(const Dataflow *flow, uint32_t block) {
    return flow->is_backward ? flow->cfg->blocks.count - 1 - block : block;
}

// A block that is only fallen into takes the state as it is, and always has its turn, since a
// temporary may pass to it outside the state.
static void flow_into(const Solver *s, uint32_t from, uint32_t to, const void *state,
                      bool is_only_way) {
    const Dataflow *flow = s->flow;
    const Span *blocks = flow->cfg->blocks.items;
    const bool is_new = !flow->states[to];
    if (is_new)
        flow->states[to] = arena_allocate(flow->cfg->arena, 1, flow->state_size);
    if (is_new || is_only_way)
        memcpy(flow->states[to], state, flow->state_size);
    if (is_new || is_only_way ||
        flow->join(flow, (Edge){blocks[from].last, blocks[to].first}, flow->states[to], state))
        s->is_pending[turn_of(flow, to)] = true;
}

static void go_forwards(const Solver *s, uint32_t block) {
    const Dataflow *flow = s->flow;
    const Cfg *cfg = flow->cfg;
    const Span span = cfg->blocks.items[block];
    for (uint32_t i = span.first; i < span.last; i++)
        if (!flow->step(flow, i, false, s->state))
            return;
    const uint32_t first_jump = cfg->successors.first[block] + cfg->falls_through[block],
                   end = cfg->successors.first[block + 1];
    memcpy(s->branch_state, s->state, flow->state_size);
    if ((first_jump < end || !cfg->falls_through[block]) &&
        flow->step(flow, span.last, true, s->branch_state))
        for (uint32_t edge = first_jump; edge < end; edge++)
            flow_into(s, block, cfg->successors.targets[edge], s->branch_state, false);
    if (cfg->falls_through[block] && flow->step(flow, span.last, false, s->state))
        flow_into(s, block, block + 1, s->state,
                  block + 1 != s->entry &&
                      cfg->predecessors.first[block + 2] - cfg->predecessors.first[block + 1] == 1);
}

static void go_backwards(const Solver *s, uint32_t block) {
    const Cfg *cfg = s->flow->cfg;
    for (uint32_t i = cfg->blocks.items[block].last + 1; i-- > cfg->blocks.items[block].first;)
        s->flow->step(s->flow, i, false, s->state);
    FOR_EACH_EDGE (edge, cfg->predecessors, block)
        flow_into(s, block, cfg->predecessors.targets[edge], s->state, false);
}

bool dataflow_solve(Dataflow *flow, uint32_t entry, const void *first) {
    Arena *arena = flow->cfg->arena;
    const uint32_t count = flow->cfg->blocks.count;
    const Solver s = {flow, NEW_ARRAY(arena, bool, count + 1),
                      arena_allocate(arena, 1, flow->state_size),
                      arena_allocate(arena, 1, flow->state_size), cfg_block_of(flow->cfg, entry)};
    flow->states = NEW_ARRAY(arena, void *, count);
    for (uint32_t block = 0; block < count; block++)
        if (flow->is_backward || block == s.entry)
            flow_into(&s, block, block, flow->is_backward ? s.state : first, false);
    for (flow->sweeps = 0; memchr(s.is_pending, true, count); flow->sweeps++) {
        if (flow->most_sweeps && flow->sweeps == flow->most_sweeps)
            return false;
        for (bool *next = s.is_pending;
             (next = memchr(next, true, count - (size_t)(next - s.is_pending))); next++) {
            const uint32_t block = turn_of(flow, (uint32_t)(next - s.is_pending));
            *next = false;
            memcpy(s.state, flow->states[block], flow->state_size);
            (flow->is_backward ? go_backwards : go_forwards)(&s, block);
        }
    }
    return true;
}

static bool join_sets(size_t size, uint64_t *into, const uint64_t *from, bool is_union) {
    bool has_changed = false;
    for (size_t i = 0; i < size / sizeof *into; i++) {
        const uint64_t joined = is_union ? into[i] | from[i] : into[i] & from[i];
        has_changed |= joined != into[i];
        into[i] = joined;
    }
    return has_changed;
}

bool join_by_union(const Dataflow *flow, Edge edge, void *into, const void *from) {
    (void)edge;
    return join_sets(flow->state_size, into, from, true);
}

bool join_by_intersection(const Dataflow *flow, Edge edge, void *into, const void *from) {
    (void)edge;
    return join_sets(flow->state_size, into, from, false);
}
