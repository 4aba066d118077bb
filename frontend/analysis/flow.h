// Where control can go from each statement.
//
// Nodes are the statements and two more, through which computed jumps and computed calls reach
// every line. A GOSUB leads to the statement after it first, and then to its subroutines. RETURN
// leads nowhere, and NEXT and LOOP only onwards: returns.c and loops.c work those edges out. A POLL
// calls the handlers of events. Those of errors have no edge, and count as starts.
#ifndef BASALT_FRONTEND_ANALYSIS_FLOW_H
#define BASALT_FRONTEND_ANALYSIS_FLOW_H

#include "frontend/syntax/ast.h"
#include "support/graph.h"

typedef struct Flow {
    const Unit *unit;
    Graph graph;
    uint32_t any_jump, any_call;
    Indexes error_handlers;
    bool *is_reachable;
    bool *is_recursive; // may be reached again from a subroutine that was called after it
    // The unit may be entered at any statement with any loops and subroutines open.
    bool is_resumed;
} Flow;

Flow flow_build(Arena *arena, const Unit *unit, bool is_resumed);
// Whether edge number `edge` of the graph, which leaves `node`, enters a subroutine.
bool flow_edge_is_call(const Flow *flow, uint32_t node, uint32_t edge);
bool statement_calls(const Statement *statement);

// With more for events, a program counts as open.
enum { MOST_FOLLOWED_HANDLERS = 64 };
// The first statements of those that ON ERROR, or else ON KEY and its kin, name; in order.
Indexes find_handlers(Arena *arena, const Unit *unit, StatementKind setter);

#endif
