// A directed graph over the numbers 0 to node_count - 1. No algorithm here is recursive, because a
// program may have millions of nodes in a row.
#ifndef BASALT_SUPPORT_GRAPH_H
#define BASALT_SUPPORT_GRAPH_H

#include "support/arena.h"

typedef struct Edge {
    uint32_t from, to;
} Edge;

typedef VECTOR(Edge) Edges;

// The successors of node n are targets[first[n]] up to targets[first[n + 1]].
typedef struct Graph {
    uint32_t node_count;
    uint32_t *first, *targets;
} Graph;

Graph graph_build(Arena *arena, uint32_t node_count, const Edges *edges);
Graph graph_reverse(Arena *arena, const Graph *graph);

// Adds to `marked` all that can be reached from the nodes marked already.
void graph_spread(Arena *arena, const Graph *graph, bool *marked);

// Names each node's strongly connected component by the member that the search met first, which
// is a way in from node 0. Nodes with `skipped` set, if it is not NULL, are left out as NO_INDEX.
uint32_t *graph_components(Arena *arena, const Graph *graph, const bool *skipped);

// Each node's immediate dominator on the paths from node 0, which is its own. NO_INDEX for a node
// that cannot be reached. Unlike the others, this may take more than linear time.
uint32_t *graph_dominators(Arena *arena, const Graph *graph, const Graph *reverse);

#endif
