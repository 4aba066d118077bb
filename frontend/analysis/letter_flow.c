#include "frontend/analysis/letter_flow.h"

#include "frontend/analysis/flow.h"

typedef struct Follower {
    Arena *arena;
    const Unit *unit;
    Flow flow;
    LetterFlow result;
    Graph back;       // within subroutines, and with the way back from each NEXT
    bool *may_change; // the types, before the next RETURN or RESUME
    Typings *at_exit; // of the subroutine or handler that the node is in
    Indexes pending;
    uint32_t first_armed; // no handler can be set before this statement
    bool has_changed;
} Follower;

static const Statement *statement_of(const Follower *f, uint32_t node) {
    static const Statement none = {.kind = STATEMENT_EMPTY};
    return node < f->flow.any_jump ? &f->unit->statements.items[node] : &none;
}

static Typings typing_of(LetterFlow *flow, BasaltLetterTypes types, uint32_t node) {
    uint32_t index = 0;
    while (index < flow->count && flow->typings[index] != types)
        index++;
    if (index == MOST_TYPINGS) {
        flow->excess = node;
        return 1;
    }
    flow->count += index == flow->count;
    flow->typings[index] = types;
    return (Typings)1 << index;
}

// RUN clears what the unnumbered lines have done, if they have done anything.
static bool resets_types(const Follower *f, uint32_t node) {
    const StatementKind kind = statement_of(f, node)->kind;
    bool resets = kind == STATEMENT_CLEAR || kind == STATEMENT_RUN;
    for (uint32_t i = 0; kind == STATEMENT_BEGIN && i < node; i++)
        resets |= statement_of(f, i)->kind != STATEMENT_EMPTY;
    return resets;
}

static Typings typings_after(Follower *f, uint32_t node) {
    const Statement *statement = statement_of(f, node);
    LetterFlow *flow = &f->result;
    if (statement->kind != STATEMENT_DEFTYPE)
        return resets_types(f, node) ? typing_of(flow, 0, node) : flow->before[node];
    Typings after = 0;
    for (uint32_t i = 0; i < flow->count; i++)
        if (flow->before[node] >> i & 1)
            after |= typing_of(flow,
                               (flow->typings[i] & ~statement->value->letters) |
                                   statement->value->letter_types,
                               node);
    return after;
}

static void add_typings(Follower *f, Typings *sets, uint32_t node, Typings more) {
    if (!(more & ~sets[node]))
        return;
    sets[node] |= more;
    f->has_changed = true;
    PUSH(f->arena, f->pending, node);
}

static Typings typings_on_return(const Follower *f, uint32_t callee, Typings given) {
    return f->may_change[callee] ? f->at_exit[callee] : given;
}

static bool closes_loop(const Statement *statement) {
    return statement->kind == STATEMENT_NEXT && statement->partner != NO_INDEX;
}

static void flow_onwards(Follower *f, uint32_t node) {
    const Graph *graph = &f->flow.graph;
    const Statement *statement = statement_of(f, node);
    const Typings after = typings_after(f, node);
    for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++) {
        const uint32_t target = graph->targets[edge];
        if (flow_edge_is_call(&f->flow, node, edge))
            add_typings(f, f->result.before, node + 1, typings_on_return(f, target, after));
        if (statement->kind != STATEMENT_GOSUB || flow_edge_is_call(&f->flow, node, edge))
            add_typings(f, f->result.before, target, after);
    }
    if (closes_loop(statement))
        add_typings(f, f->result.before, statement->partner + 1, after);
}

static bool is_exit(const Statement *statement) {
    return statement->kind == STATEMENT_RETURN || statement->kind == STATEMENT_RESUME_NEXT ||
           (statement->kind == STATEMENT_RESUME &&
            (!statement->list.first || statement->list.first->number == 0));
}

static void flow_from_exits(Follower *f) {
    for (uint32_t node = 0; node < f->flow.any_jump; node++)
        if (is_exit(statement_of(f, node)))
            add_typings(f, f->at_exit, node, f->result.before[node]);
    while (f->pending.count > 0) {
        const uint32_t node = f->pending.items[--f->pending.count];
        for (uint32_t edge = f->back.first[node]; edge < f->back.first[node + 1]; edge++)
            add_typings(f, f->at_exit, f->back.targets[edge], f->at_exit[node]);
    }
}

static bool may_be_interrupted(const Statement *statement) {
    const StatementKind kind = statement->kind;
    return kind != STATEMENT_EMPTY && kind != STATEMENT_DEFTYPE && kind != STATEMENT_DATA &&
           kind != STATEMENT_OPTION && kind != STATEMENT_COMMON && kind != STATEMENT_ON_ERROR &&
           kind != STATEMENT_CLEAR && kind != STATEMENT_GOTO && kind != STATEMENT_GOSUB;
}

static void flow_through_handlers(Follower *f) {
    Typings interrupted = 0, resumed = 0, *before = f->result.before;
    for (uint32_t node = f->first_armed; node < f->flow.any_jump; node++)
        interrupted |= may_be_interrupted(statement_of(f, node)) ? before[node] : 0;
    for (uint32_t node = 0; node < f->flow.any_jump; node++) {
        const Statement *statement = statement_of(f, node);
        if (!statement_sets_handler(statement) || statement->list.first->index == NO_INDEX)
            continue;
        add_typings(f, before, statement->list.first->index, interrupted);
        resumed |= typings_on_return(f, statement->list.first->index, 0);
    }
    for (uint32_t node = f->first_armed + 1; resumed && node < f->flow.any_jump; node++)
        if (may_be_interrupted(statement_of(f, node - 1)) ||
            may_be_interrupted(statement_of(f, node)))
            add_typings(f, before, node, resumed);
}

static void find_changes(Follower *f) {
    const Graph *graph = &f->flow.graph, all_back = graph_reverse(f->arena, graph);
    Edges edges = {0};
    for (uint32_t node = 0; node < graph->node_count; node++) {
        f->may_change[node] = is_exit(statement_of(f, node));
        if (closes_loop(statement_of(f, node)))
            PUSH(f->arena, edges, (Edge){statement_of(f, node)->partner + 1, node});
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++)
            if (!flow_edge_is_call(&f->flow, node, edge))
                PUSH(f->arena, edges, (Edge){graph->targets[edge], node});
    }
    f->back = graph_build(f->arena, graph->node_count, &edges);
    graph_spread(f->arena, &f->back, f->may_change);
    for (uint32_t node = 0; node < graph->node_count; node++)
        f->may_change[node] &=
            statement_of(f, node)->kind == STATEMENT_DEFTYPE || resets_types(f, node);
    graph_spread(f->arena, &all_back, f->may_change);
}

static void follow(Follower *f) {
    f->flow = flow_build(f->arena, f->unit, false);
    f->may_change = NEW_ARRAY(f->arena, bool, f->flow.graph.node_count);
    f->at_exit = NEW_ARRAY(f->arena, Typings, f->flow.graph.node_count);
    find_changes(f);
    while (f->first_armed < f->unit->program_end &&
           statement_of(f, f->first_armed)->kind < STATEMENT_IF)
        f->first_armed++;
    do {
        f->has_changed = false;
        flow_from_exits(f);
        flow_through_handlers(f);
        for (uint32_t node = f->flow.any_jump; node-- > 0;)
            if (f->result.before[node])
                PUSH(f->arena, f->pending, node);
        while (f->pending.count > 0)
            flow_onwards(f, f->pending.items[--f->pending.count]);
    } while (f->has_changed);
}

LetterFlow follow_letter_types(Arena *arena, const Unit *unit) {
    const uint32_t count = unit->statements.count;
    const BasaltLetterTypes first = unit->settings.defaults.letter_types;
    Follower f = {
        .arena = arena,
        .unit = unit,
        .result = {.before = NEW_ARRAY(arena, Typings, (size_t)count + 2), .excess = NO_INDEX}};
    Typings *before = f.result.before;
    bool may_change = first != 0;
    before[0] = typing_of(&f.result, first, 0);
    for (uint32_t i = 0; i < unit->program_end; i++)
        may_change |= unit->statements.items[i].kind == STATEMENT_DEFTYPE;
    if (may_change)
        follow(&f);
    // What no run reaches goes on from the text before it, with one typing.
    for (uint32_t i = 1; i < count; i++) {
        const Typings after = i > unit->program_end ? before[0]
                              : before[i]           ? 0
                                                    : typings_after(&f, i - 1);
        before[i] = after ? after & (0 - after) : before[i];
    }
    return f.result;
}
