#include "frontend/analysis/returns.h"

#include <string.h>

// The edges that stay within a subroutine. A loop's way back finds no new caller, but shows that a
// call in its body is made while the subroutine is open. That matters only without a stack, and
// then all loops are proved.
static Graph local_graph(Arena *scratch, const Flow *flow, const Loops *loops, bool *is_entry) {
    const Graph *graph = &flow->graph;
    Edges edges = {0};
    for (uint32_t node = 0; node < graph->node_count; node++)
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++) {
            if (flow_edge_is_call(flow, node, edge))
                is_entry[graph->targets[edge]] = true;
            else
                PUSH(scratch, edges, (Edge){node, graph->targets[edge]});
        }
    for (uint32_t node = 0; node < flow->any_jump; node++)
        if (loops->pairing[node] >= PAIRING_PROVED)
            PUSH(scratch, edges, (Edge){node, loops->opener[node] + 1});
    return graph_build(scratch, graph->node_count, &edges);
}

// Joins the nodes that lie on a way from the start of a subroutine to a RETURN.
static const uint32_t *find_bodies(Arena *scratch, const Flow *flow, const Graph *local,
                                   bool *is_called) {
    const uint32_t count = flow->graph.node_count;
    if (flow->is_resumed)
        return NEW_ARRAY(scratch, uint32_t, count);
    bool *may_return = NEW_ARRAY(scratch, bool, count);
    const Graph reversed = graph_reverse(scratch, local);
    for (uint32_t node = 0; node < flow->any_jump; node++)
        may_return[node] = flow->unit->statements.items[node].kind == STATEMENT_RETURN;
    graph_spread(scratch, local, is_called);
    graph_spread(scratch, &reversed, may_return);
    Edges both_ways = {0};
    for (uint32_t node = 0; node < count; node++)
        for (uint32_t edge = local->first[node]; is_called[node] && edge < local->first[node + 1];
             edge++)
            if (may_return[local->targets[edge]]) {
                PUSH(scratch, both_ways, (Edge){node, local->targets[edge]});
                PUSH(scratch, both_ways, (Edge){local->targets[edge], node});
            }
    const Graph joined = graph_build(scratch, count, &both_ways);
    return graph_components(scratch, &joined, NULL);
}

static void add_caller(Arena *arena, Returns *returns, uint32_t number, uint32_t caller) {
    if (number >= returns->groups.count)
        return;
    ReturnGroup *group = &returns->groups.items[number];
    if (group->callers.count == 0 || group->callers.items[group->callers.count - 1] != caller)
        PUSH(arena, group->callers, caller);
}

// By node: whether it can be reached with no GOSUB open.
static const bool *find_outside(Arena *scratch, const Flow *flow, const Graph *local) {
    const Statement *statements = flow->unit->statements.items;
    bool *is_outside = NEW_ARRAY(scratch, bool, local->node_count);
    for (uint32_t node = 0; node < flow->any_jump; node++)
        is_outside[node] = node == 0 || flow->is_resumed || statements[node].kind == STATEMENT_RUN;
    graph_spread(scratch, local, is_outside);
    return is_outside;
}

static void number_groups(Arena *arena, const Flow *flow, const uint32_t *body,
                          const bool *is_outside, Returns *returns) {
    memset(returns->group_of, 0xFF, flow->graph.node_count * sizeof *returns->group_of);
    for (uint32_t node = 0; node < flow->any_jump; node++) {
        if (flow->unit->statements.items[node].kind != STATEMENT_RETURN)
            continue; // RETURN with a line needs no group
        if (returns->group_of[body[node]] == NO_INDEX)
            returns->group_of[body[node]] = PUSH(arena, returns->groups, (ReturnGroup){0});
        ReturnGroup *group = &returns->groups.items[returns->group_of[body[node]]];
        group->return_count++;
        group->may_be_stray |= is_outside[node];
    }
    for (uint32_t node = 0; node < flow->graph.node_count; node++)
        returns->group_of[node] = returns->group_of[body[node]];
}

static bool has_cycle(Arena *scratch, uint32_t node_count, const Edges *edges) {
    const Graph graph = graph_build(scratch, node_count, edges);
    const uint32_t *component = graph_components(scratch, &graph, NULL);
    for (uint32_t i = 0; i < edges->count; i++)
        if (component[edges->items[i].from] == component[edges->items[i].to])
            return true;
    return false;
}

Returns returns_group(Arena *arena, const Flow *flow, const Loops *loops) {
    const Graph *graph = &flow->graph;
    Returns returns = {.group_of = NEW_ARRAY(arena, uint32_t, graph->node_count)};
    Arena *scratch = arena_beside(arena);
    bool *is_called = NEW_ARRAY(scratch, bool, graph->node_count);
    const Graph local = local_graph(scratch, flow, loops, is_called);
    number_groups(arena, flow, find_bodies(scratch, flow, &local, is_called),
                  find_outside(scratch, flow, &local), &returns);
    Edges calls = {0}; // between groups
    bool needs_stack = flow->is_resumed;
    for (uint32_t node = 0; node < flow->any_jump; node++) {
        // After an edit, an open GOSUB may name a line that is gone.
        if (flow->is_resumed && statement_calls(&flow->unit->statements.items[node]))
            add_caller(arena, &returns, 0, node);
        // RUN closes every subroutine at once. An event or a computed call opens one that is not
        // known.
        const Statement *statement = &flow->unit->statements.items[node];
        needs_stack |= flow->is_recursive[node] || statement->kind == STATEMENT_RUN ||
                       statement->kind == STATEMENT_POLL ||
                       (statement_calls(statement) && statement_is_computed_jump(statement));
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++) {
            const uint32_t group = returns.group_of[graph->targets[edge]];
            if (!flow_edge_is_call(flow, node, edge) || group == NO_INDEX)
                continue;
            add_caller(arena, &returns, group, node);
            if (returns.group_of[node] != NO_INDEX)
                PUSH(scratch, calls, (Edge){returns.group_of[node], group});
        }
    }
    returns.needs_no_stack = !needs_stack && !has_cycle(scratch, returns.groups.count, &calls);
    arena_destroy(scratch);
    return returns;
}
