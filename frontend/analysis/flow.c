#include "frontend/analysis/flow.h"

#include <string.h>

bool statement_calls(const Statement *statement) {
    return statement->kind == STATEMENT_GOSUB || statement->kind == STATEMENT_ON_GOSUB ||
           statement->kind == STATEMENT_POLL;
}

Indexes find_handlers(Arena *arena, const Unit *unit, StatementKind setter) {
    Indexes handlers = {0};
    if (!unit->has_events && setter == STATEMENT_ON_EVENT)
        return handlers;
    bool *is_named = NEW_ARRAY(arena, bool, (size_t)unit->program_end + 1);
    for (const Statement *s = unit->statements.items;
         s < unit->statements.items + unit->program_end; s++)
        if (s->kind == setter && s->list.first->index != NO_INDEX &&
            !names_no_line(s, s->list.first))
            is_named[s->list.first->index] = true;
    for (uint32_t i = 0; i < unit->program_end; i++)
        if (is_named[i])
            PUSH(arena, handlers, i);
    return handlers;
}

static bool falls_through(const Statement *statement, const Dialect *dialect) {
    switch (statement->kind) {
    case STATEMENT_FAULT:
    case STATEMENT_END:
    case STATEMENT_ELSE:
    case STATEMENT_GOTO:
    case STATEMENT_RUN:
    case STATEMENT_RETURN:
    case STATEMENT_RETURN_TO:
    case STATEMENT_RESUME:
    case STATEMENT_RESUME_NEXT:
    case STATEMENT_EXIT:
    case STATEMENT_WEND: return false;
    case STATEMENT_STOP: return dialect->stop == OP_STOP; // CONTINUE goes on from there
    case STATEMENT_ON_GOTO: return !dialect->on_must_choose;
    default: return true;
    }
}

static uint32_t other_successor(const Flow *flow, const Statement *statement) {
    if (statement_is_computed_jump(statement))
        return statement->kind == STATEMENT_GOTO ? flow->any_jump : flow->any_call;
    if (statement->kind == STATEMENT_RUN && !statement->list.first)
        return flow->unit->program_start;
    if (statement->partner == NO_INDEX)
        return NO_INDEX;
    switch (statement->kind) {
    case STATEMENT_IF:
    case STATEMENT_ELSE:
    case STATEMENT_WEND: return statement->partner;
    case STATEMENT_WHILE: return statement->partner + 1;
    case STATEMENT_FOR:
        return flow->unit->settings.dialect->for_tests_first ? statement->partner + 1 : NO_INDEX;
    default: return NO_INDEX;
    }
}

static void add_edges(Arena *arena, const Flow *flow, Edges *edges, uint32_t node) {
    const Statement *statement = &flow->unit->statements.items[node];
    if (falls_through(statement, flow->unit->settings.dialect))
        PUSH(arena, *edges, (Edge){node, node + 1});
    if (other_successor(flow, statement) != NO_INDEX)
        PUSH(arena, *edges, (Edge){node, other_successor(flow, statement)});
    if (statement_lists_lines(statement) && statement->kind != STATEMENT_RESTORE &&
        !statement_sets_handler(statement))
        FOR_EACH_EXPR (line, statement->list)
            if (line->index != NO_INDEX)
                PUSH(arena, *edges, (Edge){node, line->index});
}

static bool *find_recursion(Arena *arena, const Flow *flow) {
    const Graph *graph = &flow->graph;
    const uint32_t *component = graph_components(arena, graph, NULL);
    bool *is_recursive = NEW_ARRAY(arena, bool, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++)
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++)
            if (flow_edge_is_call(flow, node, edge) &&
                component[graph->targets[edge]] == component[node])
                is_recursive[component[node]] = true;
    for (uint32_t node = 0; node < graph->node_count; node++)
        is_recursive[node] = is_recursive[component[node]];
    return is_recursive;
}

Flow flow_build(Arena *arena, const Unit *unit, bool is_resumed) {
    const uint32_t count = unit->program_end + 1;
    Flow flow = {.unit = unit,
                 .any_jump = count,
                 .any_call = count + 1,
                 .is_resumed = is_resumed,
                 .is_reachable = NEW_ARRAY(arena, bool, count + 2)};
    Edges edges = {0};
    const Indexes events = find_handlers(arena, unit, STATEMENT_ON_EVENT);
    for (uint32_t node = 0; node < count; node++) {
        add_edges(arena, &flow, &edges, node);
        for (uint32_t i = 0; unit->statements.items[node].kind == STATEMENT_POLL &&
                             i < events.count && i < MOST_FOLLOWED_HANDLERS;
             i++)
            PUSH(arena, edges, (Edge){node, events.items[i]});
    }
    for (uint32_t i = 0; i < unit->targets.count; i++) {
        PUSH(arena, edges, (Edge){flow.any_jump, unit->targets.items[i].statement});
        PUSH(arena, edges, (Edge){flow.any_call, unit->targets.items[i].statement});
    }
    flow.graph = graph_build(arena, count + 2, &edges);
    memset(flow.is_reachable, true, is_resumed ? count : 1);
    flow.error_handlers = find_handlers(arena, unit, STATEMENT_ON_ERROR);
    for (uint32_t i = 0; i < flow.error_handlers.count; i++)
        flow.is_reachable[flow.error_handlers.items[i]] = true;
    graph_spread(arena, &flow.graph, flow.is_reachable);
    flow.is_recursive = find_recursion(arena, &flow);
    return flow;
}

bool flow_edge_is_call(const Flow *flow, uint32_t node, uint32_t edge) {
    return node < flow->any_jump && statement_calls(&flow->unit->statements.items[node]) &&
           edge > flow->graph.first[node];
}
