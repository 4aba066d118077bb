#include "frontend/analysis/handlers.h"

#include "frontend/analysis/flow.h"

static const Statement *statement_at(const Unit *unit, uint32_t index) {
    return &unit->statements.items[index];
}

static bool jumps_anywhere(const Statement *statement) {
    return statement->kind == STATEMENT_RETURN_TO || statement->kind == STATEMENT_RESUME_NEXT ||
           (statement->kind == STATEMENT_RESUME &&
            (!statement->list.first || statement->list.first->number == 0));
}

// It would then close whichever subroutine the error came in.
static bool handler_may_return(Arena *scratch, const Unit *unit) {
    const Flow flow = flow_build(scratch, unit, false);
    const Indexes handlers = find_handlers(scratch, unit, STATEMENT_ON_ERROR);
    bool *is_reached = NEW_ARRAY(scratch, bool, flow.graph.node_count), may_return = false;
    Edges edges = {0};
    for (uint32_t node = 0; node < flow.graph.node_count; node++) {
        for (uint32_t edge = flow.graph.first[node]; edge < flow.graph.first[node + 1]; edge++)
            if (!flow_edge_is_call(&flow, node, edge))
                PUSH(scratch, edges, (Edge){node, flow.graph.targets[edge]});
        if (node < flow.any_jump && statement_at(unit, node)->kind == STATEMENT_NEXT &&
            statement_at(unit, node)->partner != NO_INDEX)
            PUSH(scratch, edges, (Edge){node, statement_at(unit, node)->partner + 1});
    }
    for (uint32_t i = 0; i < handlers.count; i++)
        is_reached[handlers.items[i]] = true;
    const Graph local = graph_build(scratch, flow.graph.node_count, &edges);
    graph_spread(scratch, &local, is_reached);
    for (uint32_t node = 0; node < flow.any_jump; node++)
        may_return |= is_reached[node] && statement_at(unit, node)->kind == STATEMENT_RETURN;
    return may_return;
}

static bool is_small_constant(const Expr *expr) {
    while (expr->kind == EXPR_OPERATOR && expr->op == OPERATOR_NEGATE)
        expr = expr->operands.first;
    return expr->kind == EXPR_NUMBER && fabs(expr->number) >= 1 && fabs(expr->number) <= INT16_MAX;
}

// Whether the loop that this NEXT closes only computes, and so few times that an event can wait.
static bool closes_brief_loop(const Unit *unit, uint32_t closer) {
    enum { LONGEST_BODY = 32 };
    const uint32_t opener = statement_at(unit, closer)->partner;
    if (statement_at(unit, closer)->kind != STATEMENT_NEXT || opener >= closer ||
        closer - opener > LONGEST_BODY)
        return false;
    const Statement *loop = statement_at(unit, opener);
    const Expr *limit = loop->list.first;
    bool has_work = false,
         is_brief = loop->kind == STATEMENT_FOR &&
                    (!limit->next || is_small_constant(limit->next)) &&
                    (strchr(loop->target->text.bytes, '%') || is_small_constant(limit));
    for (const Statement *s = loop + 1; is_brief && s < statement_at(unit, closer); s++) {
        has_work |= s->kind == STATEMENT_LET;
        is_brief = s->kind == STATEMENT_LET
                       ? s->target->kind != EXPR_VARIABLE || s->target->index != loop->target->index
                       : s->kind == STATEMENT_IF || s->kind == STATEMENT_ELSE ||
                             s->kind == STATEMENT_POLL || s->kind == STATEMENT_EMPTY ||
                             s->kind == STATEMENT_GOTO;
    }
    return is_brief && has_work;
}

// Every cycle has a NEXT, a WEND, or a jump or a call that goes backwards.
static void thin_out_polls(Arena *scratch, Unit *unit) {
    bool *is_needed = NEW_ARRAY(scratch, bool, (size_t)unit->program_end + 1);
    for (uint32_t i = 1; i < unit->program_end; i++) {
        const Statement *statement = statement_at(unit, i);
        if (statement->kind == STATEMENT_NEXT || statement->kind == STATEMENT_WEND)
            is_needed[i - 1] |= !closes_brief_loop(unit, i);
        if (statement->kind == STATEMENT_SERVICE && statement->target->kind == EXPR_SERVICE)
            is_needed[i + 1] |= (statement->target->service->construct.traits & MAY_WAIT) != 0;
        if (!statement_lists_lines(statement) || statement->kind == STATEMENT_RESTORE ||
            statement_sets_handler(statement))
            continue;
        FOR_EACH_EXPR (line, statement->list)
            if (line->index <= i)
                is_needed[statement_calls(statement)
                              ? unit->lines.items[statement->line].first_statement
                              : line->index] = true;
    }
    // The variants of a statement hide the POLLs from one another.
    for (uint32_t i = 0; i < unit->program_end && !unit->has_variants; i++)
        if (statement_at(unit, i)->kind == STATEMENT_POLL && !is_needed[i])
            unit->statements.items[i].kind = STATEMENT_EMPTY;
}

void analyse_handlers(Unit *unit) {
    Arena *scratch = arena_beside(unit->arena);
    if (unit->has_events)
        thin_out_polls(scratch, unit);
    unit->is_open = unit->has_traps &&
                    (unit->settings.is_trapping || !unit->settings.dialect->for_pairs_by_text);
    for (uint32_t i = 0; i < unit->program_end; i++)
        unit->is_open |= jumps_anywhere(statement_at(unit, i));
    unit->is_open =
        unit->is_open ||
        find_handlers(scratch, unit, STATEMENT_ON_EVENT).count > MOST_FOLLOWED_HANDLERS ||
        (unit->has_traps && handler_may_return(scratch, unit));
    arena_destroy(scratch);
}
