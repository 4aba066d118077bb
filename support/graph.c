#include "support/graph.h"

#include <string.h>

Graph graph_build(Arena *arena, uint32_t node_count, const Edges *edges) {
    const Graph graph = {node_count, NEW_ARRAY(arena, uint32_t, (size_t)node_count + 2),
                         NEW_ARRAY(arena, uint32_t, edges->count)};
    for (uint32_t i = 0; i < edges->count; i++)
        graph.first[edges->items[i].from + 2]++;
    for (uint32_t node = 0; node < node_count; node++)
        graph.first[node + 2] += graph.first[node + 1];
    for (uint32_t i = 0; i < edges->count; i++)
        graph.targets[graph.first[edges->items[i].from + 1]++] = edges->items[i].to;
    return graph;
}

Graph graph_reverse(Arena *arena, const Graph *graph) {
    Edges edges = {0};
    for (uint32_t node = 0; node < graph->node_count; node++)
        for (uint32_t i = graph->first[node]; i < graph->first[node + 1]; i++)
            PUSH(arena, edges, (Edge){graph->targets[i], node});
    return graph_build(arena, graph->node_count, &edges);
}

void graph_spread(Arena *arena, const Graph *graph, bool *marked) {
    uint32_t *pending = NEW_ARRAY(arena, uint32_t, graph->node_count), count = 0;
    for (uint32_t node = 0; node < graph->node_count; node++)
        if (marked[node])
            pending[count++] = node;
    while (count > 0) {
        const uint32_t node = pending[--count];
        for (uint32_t i = graph->first[node]; i < graph->first[node + 1]; i++)
            if (!marked[graph->targets[i]]) {
                marked[graph->targets[i]] = true;
                pending[count++] = graph->targets[i];
            }
    }
}

// Tarjan's algorithm, with the recursion in `path`.
typedef struct Search {
    const Graph *graph;
    const bool *skipped;
    uint32_t *component, *order, *lowest, *next_edge, *path, *open;
    uint32_t visited, path_count, open_count;
} Search;

static void visit(Search *s, uint32_t node) {
    s->order[node] = s->lowest[node] = ++s->visited;
    s->next_edge[node] = s->graph->first[node];
    s->path[s->path_count++] = s->open[s->open_count++] = node;
}

static void leave(Search *s, uint32_t node) {
    s->path_count--;
    if (s->lowest[node] == s->order[node]) {
        while (s->component[node] == NO_INDEX)
            s->component[s->open[--s->open_count]] = node;
    } else if (s->lowest[node] < s->lowest[s->path[s->path_count - 1]]) {
        s->lowest[s->path[s->path_count - 1]] = s->lowest[node];
    }
}

static void search_from(Search *s, uint32_t root) {
    visit(s, root);
    while (s->path_count > 0) {
        const uint32_t node = s->path[s->path_count - 1];
        if (s->next_edge[node] == s->graph->first[node + 1]) {
            leave(s, node);
            continue;
        }
        const uint32_t next = s->graph->targets[s->next_edge[node]++];
        if (s->skipped && s->skipped[next])
            continue;
        if (!s->order[next])
            visit(s, next);
        else if (s->component[next] == NO_INDEX && s->order[next] < s->lowest[node])
            s->lowest[node] = s->order[next];
    }
}

uint32_t *graph_components(Arena *arena, const Graph *graph, const bool *skipped) {
    const uint32_t count = graph->node_count;
    Arena *scratch = arena_beside(arena);
    Search s = {.graph = graph,
                .skipped = skipped,
                .component = NEW_ARRAY(arena, uint32_t, count),
                .order = NEW_ARRAY(scratch, uint32_t, count),
                .lowest = NEW_ARRAY(scratch, uint32_t, count),
                .next_edge = NEW_ARRAY(scratch, uint32_t, count),
                .path = NEW_ARRAY(scratch, uint32_t, count),
                .open = NEW_ARRAY(scratch, uint32_t, count)};
    memset(s.component, 0xFF, count * sizeof *s.component);
    for (uint32_t node = 0; node < count; node++)
        if (!s.order[node] && !(skipped && skipped[node]))
            search_from(&s, node);
    arena_destroy(scratch);
    return s.component;
}

static Indexes postorder(Arena *arena, const Graph *graph) {
    uint32_t *taken = NEW_ARRAY(arena, uint32_t, graph->node_count);
    bool *is_seen = NEW_ARRAY(arena, bool, graph->node_count);
    Indexes path = {0}, order = {0};
    is_seen[PUSH(arena, path, 0)] = true;
    while (path.count > 0) {
        const uint32_t node = path.items[path.count - 1], edge = graph->first[node] + taken[node]++;
        if (edge == graph->first[node + 1]) {
            PUSH(arena, order, path.items[--path.count]);
        } else if (!is_seen[graph->targets[edge]]) {
            is_seen[graph->targets[edge]] = true;
            PUSH(arena, path, graph->targets[edge]);
        }
    }
    return order;
}

static uint32_t common_dominator(const uint32_t *dominator, const uint32_t *rank, uint32_t a,
                                 uint32_t b) {
    while (a != b && a != NO_INDEX)
        if (rank[a] < rank[b])
            a = dominator[a];
        else
            b = dominator[b];
    return b;
}

// By the method of Cooper, Harvey and Kennedy.
uint32_t *graph_dominators(Arena *arena, const Graph *graph, const Graph *reverse) {
    const Indexes order = postorder(arena, graph);
    uint32_t *dominator = NEW_ARRAY(arena, uint32_t, graph->node_count),
             *rank = NEW_ARRAY(arena, uint32_t, graph->node_count);
    memset(dominator + 1, 0xFF, (graph->node_count - 1) * sizeof *dominator);
    for (uint32_t i = 0; i < order.count; i++)
        rank[order.items[i]] = i;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t i = order.count; i > 1; i--) {
            const uint32_t node = order.items[i - 2];
            uint32_t common = NO_INDEX;
            for (uint32_t edge = reverse->first[node]; edge < reverse->first[node + 1]; edge++)
                if (dominator[reverse->targets[edge]] != NO_INDEX)
                    common = common_dominator(dominator, rank, common, reverse->targets[edge]);
            has_changed |= common != dominator[node];
            dominator[node] = common;
        }
    }
    return dominator;
}
