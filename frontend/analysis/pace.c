// A game's loop is a cycle that polls for input and has no wait in it. Its statements, and those of
// the subroutines that it calls, are charged for a straight stretch at a time.
#include "frontend/analysis/pace.h"

#include "frontend/analysis/delays.h"
#include "frontend/analysis/flow.h"
#include "runtime/pc/events.h"
#include "support/ascii.h"

#include <math.h>
#include <string.h>

typedef struct Pacer {
    Arena *arena;
    Unit *unit;
    Flow flow;
    bool *waits, *polls, *is_paced; // by node
} Pacer;

static Statement *paced_statement(const Pacer *p, uint32_t index) {
    return &p->unit->statements.items[index];
}

// Where control goes on without a wait, and with `calls` into subroutines too.
static Graph onward_graph(const Pacer *p, bool has_steps, bool has_calls) {
    const Graph *all = &p->flow.graph;
    Edges edges = {0};
    for (uint32_t node = 0; node < p->unit->program_end; node++) {
        const Statement *statement = paced_statement(p, node);
        for (uint32_t edge = all->first[node]; edge < all->first[node + 1]; edge++)
            if (flow_edge_is_call(&p->flow, node, edge) ? has_calls : has_steps && !p->waits[node])
                PUSH(p->arena, edges, (Edge){node, all->targets[edge]});
        if (has_steps && statement->kind == STATEMENT_NEXT && statement->partner != NO_INDEX)
            PUSH(p->arena, edges, (Edge){node, statement->partner + 1});
    }
    return graph_build(p->arena, all->node_count, &edges);
}

static void spread_back(const Pacer *p, Graph graph, bool *marked) {
    const Graph reverse = graph_reverse(p->arena, &graph);
    graph_spread(p->arena, &reverse, marked);
}

// A call waits if its subroutine cannot return without waiting, and polls if that may.
static void inherit_from_subroutines(const Pacer *p) {
    enum { DEEPEST_CALLS = 3 };
    const uint32_t count = p->flow.graph.node_count, end = p->unit->program_end;
    for (int depth = 0; depth < DEEPEST_CALLS; depth++) {
        bool *returns = NEW_ARRAY(p->arena, bool, count);
        for (uint32_t i = 0; i < end; i++)
            returns[i] = paced_statement(p, i)->kind == STATEMENT_RETURN ||
                         paced_statement(p, i)->kind == STATEMENT_RETURN_TO;
        spread_back(p, onward_graph(p, true, false), returns);
        for (uint32_t i = 0; i < end; i++) {
            const Expr *line = paced_statement(p, i)->list.first;
            p->waits[i] |= paced_statement(p, i)->kind == STATEMENT_GOSUB && line &&
                           line->index != NO_INDEX && !returns[line->index];
        }
    }
    bool *may_poll = NEW_ARRAY(p->arena, bool, count);
    memcpy(may_poll, p->polls, count);
    spread_back(p, onward_graph(p, true, true), may_poll);
    const Graph calls = onward_graph(p, false, true);
    for (uint32_t i = 0; i < end; i++)
        for (uint32_t edge = calls.first[i]; edge < calls.first[i + 1]; edge++)
            p->polls[i] |=
                may_poll[calls.targets[edge]] && paced_statement(p, i)->kind != STATEMENT_POLL;
}

static void mark_polling_cycles(const Pacer *p) {
    const uint32_t count = p->flow.graph.node_count, end = p->unit->program_end;
    const Graph steps = onward_graph(p, true, false), calls = onward_graph(p, false, true),
                both = onward_graph(p, true, true);
    const uint32_t *component = graph_components(p->arena, &steps, NULL);
    bool *has_poll = NEW_ARRAY(p->arena, bool, count),
         *is_called = NEW_ARRAY(p->arena, bool, count);
    for (uint32_t i = 0; i < end; i++)
        for (uint32_t edge = steps.first[i]; p->polls[i] && edge < steps.first[i + 1]; edge++)
            has_poll[component[i]] |= component[steps.targets[edge]] == component[i];
    for (uint32_t i = 0; i < end; i++) {
        p->is_paced[i] |= has_poll[component[i]];
        for (uint32_t edge = calls.first[i]; has_poll[component[i]] && edge < calls.first[i + 1];
             edge++)
            is_called[calls.targets[edge]] = true;
    }
    graph_spread(p->arena, &both, is_called);
    for (uint32_t i = 0; i < end; i++)
        p->is_paced[i] |= is_called[i];
}

// A program that traps the arrows or a joystick's button is steered by those, as by a poll.
static bool is_steered_by_traps(const Unit *unit) {
    for (const Statement *s = unit->statements.items;
         s < unit->statements.items + unit->program_end; s++) {
        if (s->kind != STATEMENT_ON_EVENT || s->target->arguments.count != 3)
            continue;
        const Argument *parts = s->target->arguments.items;
        const double key = parts[1].expr->kind == EXPR_NUMBER ? parts[1].expr->number : 0;
        if ((parts[0].choice == BASALT_EVENT_KEY && key >= 11 && key <= 14) ||
            parts[0].choice == BASALT_EVENT_STRIG)
            return true;
    }
    return false;
}

static bool goes_back(const Statement *statement, uint32_t index) {
    return statement->kind == STATEMENT_WEND ||
           (statement->kind == STATEMENT_GOTO && statement->list.first &&
            statement->list.first->index <= index);
}

static void find_polls_and_waits(const Pacer *p) {
    const bool has_steering = is_steered_by_traps(p->unit);
    Indexes open = {0};
    for (uint32_t i = 0; i < p->unit->program_end; i++) {
        Statement *statement = paced_statement(p, i);
        while (open.count > 0 && paced_statement(p, open.items[open.count - 1])->partner < i)
            open.count--;
        if (statement->kind == STATEMENT_FOR && statement->partner != NO_INDEX)
            PUSH(p->arena, open, i);
        p->waits[i] = mark_wait(p->unit, i, p->is_paced);
        statement->pace.ends_round = has_steering && goes_back(statement, i);
        p->polls[i] =
            !p->waits[i] &&
            (statement->pace.ends_round ||
             (statement_polls(statement) &&
              (open.count < 2 || !only_tests_for_key(p->unit, open.items[open.count - 1], i))));
    }
}

// Printing and drawing took about twice as long as the rest.
static uint32_t weight_of(const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_EMPTY:
    case STATEMENT_DATA:
    case STATEMENT_ELSE:
    case STATEMENT_POLL: return 0;
    default:
        return statement->kind == STATEMENT_PRINT || statement->kind == STATEMENT_SERVICE ? 2 : 1;
    }
}

// A FOR that nobody could see run is charged for at once, so that it stays as fast as it was.
// Returns 0 for any other.
static uint32_t weight_of_quiet_loop(const Pacer *p, uint32_t opener) {
    enum { USUAL_ITERATIONS = 8, HEAVIEST = 400 };
    const Statement *loop = paced_statement(p, opener);
    uint32_t weight = 1;
    if (loop->kind != STATEMENT_FOR || loop->partner == NO_INDEX || loop->partner < opener ||
        paced_statement(p, loop->partner)->pace.is_delay)
        return 0;
    for (uint32_t i = opener + 1; i < loop->partner; i++) {
        const Statement *s = paced_statement(p, i);
        if (p->polls[i] || s->kind == STATEMENT_PRINT || s->kind == STATEMENT_FOR ||
            (statement_calls(s) && s->kind != STATEMENT_POLL) ||
            (s->kind == STATEMENT_SERVICE && s->target->service->formula == OP_MOVE))
            return 0;
        weight += weight_of(s);
    }
    const Expr *limit = loop->list.first;
    const double iterations =
        loop->value->kind == EXPR_NUMBER && limit->kind == EXPR_NUMBER && !limit->next
            ? limit->number - loop->value->number + 1
            : USUAL_ITERATIONS;
    return 1 + (uint32_t)fmin(fmax(iterations, 0) * weight, HEAVIEST);
}

static void charge_stretches(const Pacer *p) {
    enum { LONGEST_STRETCH = 1000 };
    Pace *stretch = NULL;
    for (uint32_t i = 0; i < p->unit->program_end; i++) {
        Statement *s = paced_statement(p, i);
        s->pace.ends_round &= p->is_paced[i];
        if (!p->is_paced[i] || s->pace.is_delay || s->line == NO_INDEX) {
            stretch = NULL;
            continue;
        }
        if (!stretch || p->unit->lines.items[s->line].first_statement == i)
            stretch = &s->pace;
        const uint32_t quiet = weight_of_quiet_loop(p, i);
        if (stretch->statements < LONGEST_STRETCH)
            stretch->statements = (uint16_t)(stretch->statements + (quiet ? quiet : weight_of(s)));
        // What is drawn must show for its share of the time.
        if (s->kind >= STATEMENT_IF || weight_of(s) > 1)
            stretch = NULL;
        i = quiet ? s->partner : i;
    }
}

void mark_pace(Unit *unit) {
    mark_delays(unit);
    if (!(unit->uses & (POLLS | USES_PORT)) && !unit->has_events)
        return;
    Pacer p = {.arena = arena_beside(unit->arena), .unit = unit};
    p.flow = flow_build(p.arena, unit, false);
    p.waits = NEW_ARRAY(p.arena, bool, p.flow.graph.node_count);
    p.polls = NEW_ARRAY(p.arena, bool, p.flow.graph.node_count);
    p.is_paced = NEW_ARRAY(p.arena, bool, p.flow.graph.node_count);
    find_polls_and_waits(&p);
    inherit_from_subroutines(&p);
    mark_polling_cycles(&p);
    charge_stretches(&p);
    arena_destroy(p.arena);
}
