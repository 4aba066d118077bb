#include "frontend/analysis/returns.h"

#include <string.h>

// The edges that stay within a subroutine. NEXT and LOOP need none of their own: a loop's body is
// reached from its opener too.
static Graph local_graph(Arena *scratch, const Flow *flow, bool *is_entry) {
    const Graph *graph = &flow->graph;
    Edges edges = {0};
    for (uint32_t node = 0; node < graph->node_count; node++)
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++) {
            if (flow_edge_is_call(flow, node, edge))
                is_entry[graph->targets[edge]] = true;
            else
                PUSH(scratch, edges, (Edge){node, graph->targets[edge]});
        }
    return graph_build(scratch, graph->node_count, &edges);
}

// Joins the nodes that lie on a way from the start of a subroutine to a RETURN.
static const uint32_t *find_bodies(Arena *scratch, const Flow *flow) {
    const uint32_t count = flow->graph.node_count;
    if (flow->is_resumed)
        return NEW_ARRAY(scratch, uint32_t, count);
    bool *is_called = NEW_ARRAY(scratch, bool, count),
         *may_return = NEW_ARRAY(scratch, bool, count);
    const Graph local = local_graph(scratch, flow, is_called),
                reversed = graph_reverse(scratch, &local);
    for (uint32_t node = 0; node < flow->any_jump; node++)
        may_return[node] = flow->unit->statements.items[node].kind == STATEMENT_RETURN;
    graph_spread(scratch, &local, is_called);
    graph_spread(scratch, &reversed, may_return);
    Edges both_ways = {0};
    for (uint32_t node = 0; node < count; node++)
        for (uint32_t edge = local.first[node]; is_called[node] && edge < local.first[node + 1];
             edge++)
            if (may_return[local.targets[edge]]) {
                PUSH(scratch, both_ways, (Edge){node, local.targets[edge]});
                PUSH(scratch, both_ways, (Edge){local.targets[edge], node});
            }
    const Graph joined = graph_build(scratch, count, &both_ways);
    return graph_components(scratch, &joined, NULL);
}

static void add_caller(Arena *arena, ReturnGroup *group, uint32_t caller) {
    if (group->callers.count == 0 || group->callers.items[group->callers.count - 1] != caller)
        PUSH(arena, group->callers, caller);
}

Returns returns_group(Arena *arena, const Flow *flow) {
    const Graph *graph = &flow->graph;
    Returns returns = {.group_of = NEW_ARRAY(arena, uint32_t, flow->any_jump)};
    Arena *scratch = arena_beside(arena);
    const uint32_t *body = find_bodies(scratch, flow);
    uint32_t *group_of_body = NEW_ARRAY(scratch, uint32_t, graph->node_count);
    memset(group_of_body, 0xFF, graph->node_count * sizeof *group_of_body);
    for (uint32_t node = 0; node < flow->any_jump; node++) {
        if (flow->unit->statements.items[node].kind != STATEMENT_RETURN)
            continue;
        if (group_of_body[body[node]] == NO_INDEX) {
            group_of_body[body[node]] = returns.groups.count;
            PUSH(arena, returns.groups, (ReturnGroup){0});
        }
        returns.group_of[node] = group_of_body[body[node]];
        returns.groups.items[returns.group_of[node]].return_count++;
    }
    for (uint32_t node = 0; node < flow->any_jump && returns.groups.count > 0; node++) {
        // After an edit, an open GOSUB may name a line that is gone.
        if (flow->is_resumed && statement_calls(&flow->unit->statements.items[node]))
            add_caller(arena, &returns.groups.items[0], node);
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++) {
            const uint32_t group = group_of_body[body[graph->targets[edge]]];
            if (flow_edge_is_call(flow, node, edge) && group != NO_INDEX)
                add_caller(arena, &returns.groups.items[group], node);
        }
    }
    arena_destroy(scratch);
    return returns;
}
