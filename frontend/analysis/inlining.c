#include "frontend/analysis/inlining.h"

#include <stdlib.h>

// Sizes are in statements.
enum {
    LARGEST_REPEATED = 24,
    LARGEST_MOVED = 120, // with one caller, or with its own copies in it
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
    bool *stays;       // some caller has been measured with it as a call
    uint32_t *seen_in; // the last search that met it
    uint32_t search;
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
    case STATEMENT_POLL:
    case STATEMENT_STOP:
    case STATEMENT_END: return 1;
    case STATEMENT_GOTO:
    case STATEMENT_GOSUB: return statement_is_computed_jump(statement) ? TOO_LARGE : 1;
    case STATEMENT_SERVICE:
        return statement->target->service->formula != OP_MOVE          ? 1
               : statement->target->service->construct.traits & CHAINS ? TOO_LARGE
                                                                       : SIZE_OF_PRINT;
    case STATEMENT_FAULT: return statement->is_rest ? 1 : TOO_LARGE; // it is then only a check
    case STATEMENT_PRINT: return SIZE_OF_PRINT;
    default: return TOO_LARGE;
    }
}

static int compare_statements(const void *left, const void *right) {
    return *(const uint32_t *)left < *(const uint32_t *)right ? -1 : 1;
}

typedef struct Piece {
    Indexes statements, callees;
    uint32_t size; // of the statements themselves
} Piece;

// What `start` leads to, without going past `stop`. It is cut short once it is too large.
static Piece collect(Chooser *c, uint32_t start, uint32_t stop) {
    const Graph *graph = &c->flow->graph;
    Piece piece = {0};
    PUSH(c->arena, piece.statements, start);
    c->seen_in[start] = ++c->search;
    for (uint32_t i = 0; i < piece.statements.count && piece.size < TOO_LARGE; i++) {
        const uint32_t node = piece.statements.items[i];
        if (node == stop)
            continue;
        piece.size += size_of_statement(&c->flow->unit->statements.items[node]);
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++) {
            const uint32_t next = graph->targets[edge];
            if (flow_edge_is_call(c->flow, node, edge)) {
                if (c->flow->unit->statements.items[node].kind != STATEMENT_POLL)
                    PUSH(c->arena, piece.callees, next);
            } else if (c->seen_in[next] != c->search) {
                c->seen_in[next] = c->search;
                PUSH(c->arena, piece.statements, next);
            }
        }
    }
    qsort(piece.statements.items, piece.statements.count, sizeof(uint32_t), compare_statements);
    return piece;
}

static bool take_room(Chooser *c, uint32_t size, uint32_t copies) {
    const uint64_t growth = (uint64_t)size * copies;
    if (growth > c->growth_left || (growth > 0 && size > LARGEST_REPEATED))
        return false;
    c->growth_left -= (uint32_t)growth;
    return true;
}

static uint32_t measure(Chooser *c, uint32_t start, int depth);

// Within a recursion some calls must stay, and so they need not keep their callers from being
// inlined.
static uint32_t size_of_call(Chooser *c, uint32_t caller, uint32_t callee, int depth) {
    const uint32_t size = measure(c, callee, depth + 1);
    if (size < TOO_LARGE || !c->flow->is_recursive[caller] || !c->flow->is_recursive[callee])
        return size;
    c->stays[callee] = true;
    return 0;
}

// One that is met again while it is being measured closes a cycle, and stays a call.
static uint32_t measure(Chooser *c, uint32_t start, int depth) {
    if (c->size[start] || depth > DEEPEST)
        return c->size[start] ? c->size[start] : TOO_LARGE;
    c->size[start] = TOO_LARGE;
    const Piece body = collect(c, start, NO_INDEX);
    uint32_t size = body.size;
    for (uint32_t i = 0; i < body.callees.count && size < TOO_LARGE; i++)
        size += size_of_call(c, start, body.callees.items[i], depth);
    if (c->stays[start] || size > LARGEST_MOVED || !take_room(c, size, c->call_count[start] - 1))
        return TOO_LARGE;
    c->chosen[start].body = body.statements;
    return c->size[start] = size;
}

// A head opens no loop and makes no real call, so the address of its own call may be pushed after
// it.
static bool suits_head(const Statement *statement) {
    const StatementKind kind = statement->kind;
    return kind == STATEMENT_EMPTY || kind == STATEMENT_LET || kind == STATEMENT_IF ||
           kind == STATEMENT_ELSE || kind == STATEMENT_RETURN || kind == STATEMENT_GOTO ||
           kind == STATEMENT_GOSUB;
}

// With what it calls; TOO_LARGE if it cannot be a head.
static uint32_t size_as_head(Chooser *c, const Piece *piece, uint32_t rest) {
    uint32_t size = indexes_contain(&piece->statements, rest) ? piece->size : TOO_LARGE;
    for (uint32_t i = 0; i < piece->statements.count; i++) {
        const uint32_t statement = piece->statements.items[i];
        if (statement != rest && !suits_head(&c->flow->unit->statements.items[statement]))
            return TOO_LARGE;
    }
    for (uint32_t i = 0; i < piece->callees.count && size < TOO_LARGE; i++) {
        const uint32_t callee = piece->callees.items[i];
        size += c->flow->is_recursive[callee] ? TOO_LARGE : measure(c, callee, 1);
    }
    return size;
}

// In a tree of calls, about half are leaves. And the longer the head, the more of its checks
// follow from what each caller has checked already. Returns its size.
static uint32_t choose_head(Chooser *c, uint32_t start, bool only_base_cases) {
    const Statement *statements = c->flow->unit->statements.items;
    uint32_t rest = start;
    while (rest - start < LARGEST_REPEATED && suits_head(&statements[rest]))
        rest++;
    for (; rest > start; rest--) {
        if (only_base_cases && statements[rest - 1].kind != STATEMENT_RETURN)
            continue;
        const Piece head = collect(c, start, rest);
        const uint32_t size = size_as_head(c, &head, rest);
        if (size <= LARGEST_REPEATED && take_room(c, size, c->call_count[start] - 1)) {
            c->chosen[start].head = head.statements;
            c->chosen[start].rest = rest;
            return size;
        }
    }
    return 0;
}

// One level of copies halves the real calls, and gives each level its own branches to predict.
static void choose_own_copies(Chooser *c, uint32_t start, uint32_t head_size) {
    const Piece body = collect(c, start, NO_INDEX);
    uint32_t size = body.size, own_calls = 0;
    for (uint32_t i = 0; i < body.callees.count && size < TOO_LARGE; i++) {
        const uint32_t callee = body.callees.items[i];
        own_calls += callee == start;
        size += callee == start ? 0 : measure(c, callee, 1);
    }
    if (own_calls > 0 && size + own_calls * (size + own_calls * head_size) <= LARGEST_MOVED &&
        take_room(c, size, own_calls)) {
        c->chosen[start].body = body.statements;
        c->chosen[start].calls_itself = true;
    }
}

// A procedure does its own inlining, and is at its best when it starts where its subroutine does.
static void choose_for_recursion(Chooser *c, uint32_t start, bool for_procedures) {
    const uint32_t head_size = choose_head(c, start, for_procedures);
    if (!for_procedures)
        choose_own_copies(c, start, head_size);
}

const Inlined *choose_inlined(Arena *arena, const Flow *flow, bool for_procedures) {
    const Graph *graph = &flow->graph;
    Chooser c = {.arena = arena,
                 .flow = flow,
                 .growth_left = ALWAYS_AFFORDABLE + flow->any_jump / PROGRAM_PER_COPY,
                 .chosen = NEW_ARRAY(arena, Inlined, graph->node_count),
                 .call_count = NEW_ARRAY(arena, uint32_t, graph->node_count),
                 .size = NEW_ARRAY(arena, uint32_t, graph->node_count),
                 .stays = NEW_ARRAY(arena, bool, graph->node_count),
                 .seen_in = NEW_ARRAY(arena, uint32_t, graph->node_count)};
    for (uint32_t node = 0; node < flow->any_jump; node++)
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++)
            c.call_count[graph->targets[edge]] += flow_edge_is_call(flow, node, edge);
    for (uint32_t node = 0; node < flow->any_jump; node++)
        if (c.call_count[node] > 0 && measure(&c, node, 0) == TOO_LARGE && flow->is_recursive[node])
            choose_for_recursion(&c, node, for_procedures);
    return c.chosen;
}
