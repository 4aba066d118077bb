// A forward analysis finds, for each statement, the loops that are open on every path to it within
// the current subroutine. Where paths differ the loop is dropped, and the one around it remembers
// that a stranger may lie inside.
#include "frontend/analysis/loops.h"

#include "frontend/analysis/bounds.h"

#include <string.h>

enum { MOST_TRACKED = 24 };

typedef enum LoopKinds { FOR_LOOP = 1, DO_LOOP = 2 } LoopKinds;

// Loops that may be open but are not tracked: their LoopKinds, and a bit for each FOR's variable.
typedef uint32_t Strangers;

typedef struct OpenLoop {
    uint32_t opener;
    Strangers strangers; // those that may lie directly inside it
} OpenLoop;

typedef struct Nest {
    uint32_t count;
    Strangers outer_strangers;
    OpenLoop loops[MOST_TRACKED];
} Nest;

typedef struct Analysis {
    Arena *arena;
    const Flow *flow;
    const Statement *statements;
    const Nest **before; // NULL until reached
    Indexes pending;
} Analysis;

static bool statement_closes_loop(const Statement *statement) {
    return statement->kind == STATEMENT_NEXT || statement->kind == STATEMENT_LOOP_WHILE ||
           statement->kind == STATEMENT_LOOP_UNTIL;
}

static LoopKinds kind_of(const Statement *statement) {
    return statement->kind == STATEMENT_FOR || statement->kind == STATEMENT_NEXT ? FOR_LOOP
                                                                                 : DO_LOOP;
}

// Variables share bits, which can only make a proof fail.
static Strangers variable_bit(const Statement *opener) {
    return opener->target ? UINT32_C(4) << opener->target->index % 30 : 0;
}

static const Nest *keep(const Analysis *a, const Nest *nest) {
    Nest *copy = NEW(a->arena, Nest);
    *copy = *nest;
    return copy;
}

static void forget(const Analysis *a, Nest *nest, uint32_t position, bool may_be_open) {
    const OpenLoop gone = nest->loops[position];
    const Statement *opener = &a->statements[gone.opener];
    *(position > 0 ? &nest->loops[position - 1].strangers : &nest->outer_strangers) |=
        gone.strangers | (may_be_open ? kind_of(opener) | variable_bit(opener) : 0);
    nest->count--;
    memmove(&nest->loops[position], &nest->loops[position + 1],
            (nest->count - position) * sizeof gone);
}

static uint32_t position_of(const Nest *nest, uint32_t opener, uint32_t from) {
    while (from < nest->count && nest->loops[from].opener != opener)
        from++;
    return from;
}

// Keeps what both have, in the same order.
static Nest meet(const Analysis *a, Nest nest, Nest other) {
    for (uint32_t i = 0; i < nest.count || i < other.count;) {
        if (i < nest.count && position_of(&other, nest.loops[i].opener, i) == other.count) {
            forget(a, &nest, i, true);
        } else if (i == nest.count || other.loops[i].opener != nest.loops[i].opener) {
            forget(a, &other, i, true);
        } else {
            i++;
        }
    }
    for (uint32_t i = 0; i < nest.count; i++)
        nest.loops[i].strangers |= other.loops[i].strangers;
    nest.outer_strangers |= other.outer_strangers;
    return nest;
}

static void flow_into(Analysis *a, uint32_t node, const Nest *nest) {
    const Nest *old = a->before[node];
    if (old) {
        const Nest met = old == nest ? *old : meet(a, *old, *nest);
        if (met.count == old->count && met.outer_strangers == old->outer_strangers &&
            memcmp(met.loops, old->loops, met.count * sizeof *met.loops) == 0)
            return;
        nest = keep(a, &met);
    }
    a->before[node] = nest;
    PUSH(a->arena, a->pending, node);
}

// The position in `nest` of the loop that the closer is sure to find, or NO_INDEX.
static uint32_t find_partner(const Analysis *a, const Nest *nest, const Statement *closer) {
    if (a->flow->unit->settings.dialect->for_pairs_by_text) {
        const uint32_t position = position_of(nest, closer->partner, 0);
        return position < nest->count ? position : NO_INDEX;
    }
    for (uint32_t i = nest->count; i-- > 0;) {
        const Statement *opener = &a->statements[nest->loops[i].opener];
        if (!closer->target && (nest->loops[i].strangers & kind_of(closer)))
            break;
        if (kind_of(opener) == kind_of(closer) &&
            (!closer->target || closer->target->index == opener->target->index))
            return i;
    }
    return NO_INDEX;
}

// Opening a loop replaces the one on the same variable, or of the same DO.
static Nest without_old_loop(const Analysis *a, Nest nest, uint32_t node) {
    const Statement *opener = &a->statements[node];
    const uint32_t old = opener->target && !a->flow->unit->settings.dialect->for_pairs_by_text
                             ? find_partner(a, &nest, opener)
                             : position_of(&nest, node, 0);
    if (!a->flow->unit->settings.dialect->for_closes_inner_loops) {
        if (old < nest.count)
            forget(a, &nest, old, false);
        return nest;
    }
    if (old < nest.count) {
        nest.count = old;
        return nest;
    }
    // The old loop may be one that was lost track of, and the loops after that one may be inside
    // it.
    uint32_t safe = nest.outer_strangers & variable_bit(opener) ? 0 : nest.count;
    for (uint32_t i = 0; i < safe; i++)
        if (nest.loops[i].strangers & variable_bit(opener))
            safe = i + 1;
    while (nest.count > safe)
        forget(a, &nest, nest.count - 1, true);
    return nest;
}

static const Nest *after_closer(Analysis *a, Nest nest, const Statement *closer) {
    const uint32_t position = find_partner(a, &nest, closer);
    nest.count = 0;
    if (position == NO_INDEX) {
        nest.outer_strangers = ~(Strangers)0;
    } else {
        nest.count = position + 1;
        nest.loops[position].strangers = 0;
        flow_into(a, nest.loops[position].opener + 1, keep(a, &nest));
        nest.count--;
    }
    return keep(a, &nest);
}

static void visit(Analysis *a, uint32_t node, const Nest *empty) {
    const Graph *graph = &a->flow->graph;
    const Statement *statement = node < a->flow->any_jump ? &a->statements[node] : NULL;
    const Nest *onwards = a->before[node], *aside = onwards;
    if (statement && (statement->kind == STATEMENT_FOR || statement->kind == STATEMENT_DO)) {
        Nest nest = without_old_loop(a, *onwards, node);
        aside = keep(a, &nest);
        if (nest.count == MOST_TRACKED)
            forget(a, &nest, 0, true);
        nest.loops[nest.count++] = (OpenLoop){node, 0};
        onwards = keep(a, &nest);
    } else if (statement && statement_closes_loop(statement)) {
        onwards = after_closer(a, *onwards, statement);
    } else if (statement && statement_calls(statement)) {
        aside = empty;
    } else if (statement && statement->kind == STATEMENT_RUN) {
        onwards = empty;
    }
    for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++)
        flow_into(a, graph->targets[edge], edge == graph->first[node] ? onwards : aside);
}

static bool may_recurse(const Flow *flow, uint32_t node) {
    const Graph *graph = &flow->graph;
    for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++)
        if (flow_edge_is_call(flow, node, edge) && flow->is_recursive[graph->targets[edge]])
            return flow->is_recursive[node];
    return false;
}

// By statement: a FOR whose bounds recursion may change.
static const bool *find_unsteady(Arena *scratch, const Flow *flow) {
    bool *is_unsteady = NEW_ARRAY(scratch, bool, flow->any_jump);
    uint32_t *seen_by = NEW_ARRAY(scratch, uint32_t, flow->graph.node_count);
    for (uint32_t node = 0; node < flow->any_jump; node++)
        is_unsteady[node] = flow->unit->statements.items[node].kind == STATEMENT_FOR &&
                            flow->is_recursive[node] &&
                            !bounds_are_steady(scratch, flow, node, seen_by);
    return is_unsteady;
}

static Indexes unsteady_fors(Arena *arena, const bool *is_unsteady, const Nest *nest) {
    Indexes openers = {0};
    for (uint32_t i = 0; i < nest->count; i++)
        if (is_unsteady[nest->loops[i].opener])
            PUSH(arena, openers, nest->loops[i].opener);
    return openers;
}

static void prove_pairs(Arena *arena, Arena *scratch, const Flow *flow, Loops *loops) {
    Analysis a = {scratch,
                  flow,
                  flow->unit->statements.items,
                  NEW_ARRAY(scratch, const Nest *, flow->graph.node_count),
                  {0}};
    const Nest *empty = NEW(scratch, Nest);
    flow_into(&a, 0, empty);
    for (uint32_t i = 0; i < flow->error_handlers.count; i++)
        flow_into(&a, flow->error_handlers.items[i],
                  keep(&a, &(Nest){.outer_strangers = ~(Strangers)0}));
    while (a.pending.count > 0)
        visit(&a, a.pending.items[--a.pending.count], empty);
    const bool *is_unsteady = find_unsteady(scratch, flow);
    for (uint32_t node = 0; node < flow->any_jump; node++) {
        const Nest *nest = a.before[node];
        if (nest && may_recurse(flow, node))
            loops->open_across[node] = unsteady_fors(arena, is_unsteady, nest);
        const uint32_t position = nest && statement_closes_loop(&a.statements[node])
                                      ? find_partner(&a, nest, &a.statements[node])
                                      : NO_INDEX;
        if (position == NO_INDEX)
            continue;
        const bool is_innermost = position == nest->count - 1 && !nest->loops[position].strangers;
        loops->opener[node] = nest->loops[position].opener;
        loops->pairing[node] = is_innermost ? PAIRING_INNERMOST : PAIRING_PROVED;
    }
}

// Pairs by the text alone, as if every loop were properly nested.
static void guess_pairs(Arena *scratch, const Flow *flow, Loops *loops) {
    const Unit *unit = flow->unit;
    uint32_t *last_for = NEW_ARRAY(scratch, uint32_t, unit->variables.list.count); // plus one
    Indexes open[DO_LOOP + 1] = {{0}};
    for (uint32_t node = 0; node < flow->any_jump; node++) {
        const Statement *statement = &unit->statements.items[node];
        Indexes *stack = &open[kind_of(statement)];
        loops->opener[node] = NO_INDEX;
        if (statement->kind == STATEMENT_FOR)
            last_for[statement->target->index] = node + 1;
        if (statement->kind == STATEMENT_FOR || statement->kind == STATEMENT_DO)
            PUSH(scratch, *stack, node);
        if (!statement_closes_loop(statement))
            continue;
        const uint32_t innermost = stack->count ? stack->items[stack->count - 1] : NO_INDEX;
        loops->opener[node] =
            statement->target ? last_for[statement->target->index] - 1 : innermost;
        if (unit->settings.dialect->for_pairs_by_text)
            loops->opener[node] = statement->partner;
        stack->count -= stack->count > 0 && loops->opener[node] == innermost;
        loops->pairing[node] = flow->is_reachable[node] ? PAIRING_GUESSED : PAIRING_NONE;
    }
}

// A guessed closer may go back into any loop with other loops open than the proofs have seen.
static void distrust_proofs(const Loops *loops, uint32_t count) {
    bool has_guess = false;
    for (uint32_t node = 0; node < count; node++)
        has_guess |= loops->pairing[node] == PAIRING_GUESSED;
    for (uint32_t node = 0; has_guess && node < count; node++)
        if (loops->pairing[node] != PAIRING_NONE)
            loops->pairing[node] = PAIRING_GUESSED;
}

Loops loops_pair(Arena *arena, const Flow *flow) {
    const uint32_t count = flow->any_jump;
    Loops loops = {NEW_ARRAY(arena, uint32_t, count), NEW_ARRAY(arena, Pairing, count),
                   NEW_ARRAY(arena, bool, count), NEW_ARRAY(arena, Indexes, count), false};
    for (uint32_t node = 0; flow->unit->settings.dialect->has_blocks && node < count; node++) {
        const Statement *closer = &flow->unit->statements.items[node];
        loops.opener[node] = closer->kind == STATEMENT_NEXT ? closer->partner : NO_INDEX;
        loops.pairing[node] = loops.opener[node] == NO_INDEX ? PAIRING_NONE : PAIRING_INNERMOST;
    }
    if (flow->unit->settings.dialect->has_blocks)
        return loops;
    Arena *scratch = arena_beside(arena);
    guess_pairs(scratch, flow, &loops);
    if (!flow->is_resumed)
        prove_pairs(arena, scratch, flow, &loops);
    arena_destroy(scratch);
    distrust_proofs(&loops, count);
    for (uint32_t node = 0; node < count; node++) {
        loops.is_reentered[node] = flow->unit->statements.items[node].kind == STATEMENT_FOR &&
                                   (flow->is_resumed || flow->is_recursive[node]);
        loops.needs_stack |= loops.pairing[node] == PAIRING_GUESSED ||
                             (flow->is_resumed && loops.is_reentered[node]);
    }
    return loops;
}
