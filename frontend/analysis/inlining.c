#include "frontend/analysis/inlining.h"

#include <stdlib.h>

// Sizes are in statements.
enum {
    LARGEST_REPEATED = 24,
    LARGEST_MOVED = 120, // with one caller
    SIZE_OF_PRINT = 8,   // time is not saved there, and a C compiler's is lost
    ALWAYS_AFFORDABLE = 200,
    PROGRAM_PER_COPY = 32,
    DEEPEST = 8,
    TOO_LARGE = LARGEST_MOVED + 1
};

typedef struct Chooser {
    Arena *arena;
    const Flow *flow;
    uint32_t growth_left;
    // By statement.
    Inlined *chosen;
    uint32_t *call_count;
    uint32_t *size;    // with all that it calls; 0 until measured, and TOO_LARGE if it stays a call
    uint32_t *seen_by; // the start of a subroutine, plus one
} Chooser;

static uint32_t size_of_statement(const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_EMPTY:
    case STATEMENT_DATA:
    case STATEMENT_LET:
    case STATEMENT_SWAP:
    case STATEMENT_READ:
    case STATEMENT_IF:
    case STATEMENT_ELSE:
    case STATEMENT_ON_GOTO:
    case STATEMENT_ON_GOSUB:
    case STATEMENT_RETURN:
    case STATEMENT_FOR:
    case STATEMENT_NEXT:
    case STATEMENT_DO:
    case STATEMENT_LOOP_WHILE:
    case STATEMENT_LOOP_UNTIL:
    case STATEMENT_WHILE:
    case STATEMENT_WEND:
    case STATEMENT_STOP:
    case STATEMENT_END: return 1;
    case STATEMENT_GOTO:
    case STATEMENT_GOSUB: return statement_is_computed_jump(statement) ? TOO_LARGE : 1;
    case STATEMENT_PRINT: return SIZE_OF_PRINT;
    default: return TOO_LARGE;
    }
}

// Returns the size of the body's own statements.
static uint32_t collect_body(const Chooser *c, uint32_t start, Indexes *body, Indexes *callees) {
    const Graph *graph = &c->flow->graph;
    uint32_t size = 0;
    PUSH(c->arena, *body, start);
    c->seen_by[start] = start + 1;
    for (uint32_t i = 0; i < body->count && size < TOO_LARGE; i++) {
        const uint32_t node = body->items[i];
        size += size_of_statement(&c->flow->unit->statements.items[node]);
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++) {
            const uint32_t next = graph->targets[edge];
            if (flow_edge_is_call(c->flow, node, edge)) {
                PUSH(c->arena, *callees, next);
            } else if (c->seen_by[next] != start + 1) {
                c->seen_by[next] = start + 1;
                PUSH(c->arena, *body, next);
            }
        }
    }
    return size;
}

static int compare_statements(const void *left, const void *right) {
    return *(const uint32_t *)left < *(const uint32_t *)right ? -1 : 1;
}

static bool take_room(Chooser *c, uint32_t start, uint32_t size) {
    const uint64_t growth = (uint64_t)size * (c->call_count[start] - 1);
    if (growth > c->growth_left || (growth > 0 && size > LARGEST_REPEATED))
        return false;
    c->growth_left -= (uint32_t)growth;
    return true;
}

// One that is met again while it is being measured calls itself, and so counts as too large.
static uint32_t measure(Chooser *c, uint32_t start, int depth) {
    if (c->size[start] || depth > DEEPEST)
        return c->size[start] ? c->size[start] : TOO_LARGE;
    c->size[start] = TOO_LARGE;
    Indexes body = {0}, callees = {0};
    uint32_t size = collect_body(c, start, &body, &callees);
    for (uint32_t i = 0; i < callees.count && size < TOO_LARGE; i++)
        size += measure(c, callees.items[i], depth + 1);
    if (size > LARGEST_MOVED || !take_room(c, start, size))
        return TOO_LARGE;
    qsort(body.items, body.count, sizeof *body.items, compare_statements);
    c->chosen[start] = (Inlined){body, NO_INDEX};
    return c->size[start] = size;
}

// The statement after the last RETURN that simple statements lead to, if they lead nowhere else.
static uint32_t end_of_base_cases(const Flow *flow, uint32_t start) {
    uint32_t end = start, furthest = start;
    for (uint32_t i = start; i < flow->unit->program_end && i - start < LARGEST_REPEATED; i++) {
        const Statement *statement = &flow->unit->statements.items[i];
        if (statement->kind == STATEMENT_IF || statement->kind == STATEMENT_ELSE)
            furthest = statement->partner > furthest ? statement->partner : furthest;
        else if (statement->kind == STATEMENT_RETURN && furthest == i + 1)
            end = i + 1;
        else if (statement->kind != STATEMENT_LET && statement->kind != STATEMENT_EMPTY)
            break;
    }
    return end;
}

// In a tree of calls, about half are leaves.
static void choose_base_cases(Chooser *c, uint32_t start) {
    const uint32_t end = end_of_base_cases(c->flow, start);
    if (!c->flow->is_recursive[start] || !take_room(c, start, end - start))
        return;
    c->chosen[start].rest = end;
    for (uint32_t i = start; i < end; i++)
        PUSH(c->arena, c->chosen[start].statements, i);
}

const Inlined *choose_inlined(Arena *arena, const Flow *flow) {
    const Graph *graph = &flow->graph;
    Chooser c = {.arena = arena,
                 .flow = flow,
                 .growth_left = ALWAYS_AFFORDABLE + flow->any_jump / PROGRAM_PER_COPY,
                 .chosen = NEW_ARRAY(arena, Inlined, graph->node_count),
                 .call_count = NEW_ARRAY(arena, uint32_t, graph->node_count),
                 .size = NEW_ARRAY(arena, uint32_t, graph->node_count),
                 .seen_by = NEW_ARRAY(arena, uint32_t, graph->node_count)};
    for (uint32_t node = 0; node < flow->any_jump; node++)
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++)
            c.call_count[graph->targets[edge]] += flow_edge_is_call(flow, node, edge);
    for (uint32_t node = 0; node < flow->any_jump; node++)
        if (c.call_count[node] > 0 && measure(&c, node, 0) == TOO_LARGE)
            choose_base_cases(&c, node);
    return c.chosen;
}
