#include "frontend/analysis/letters.h"

#include "frontend/analysis/flow.h"
#include "frontend/language/reserved.h"
#include "support/ascii.h"

enum { LETTERS = 26, MOST_FOLLOWED = 64 };

typedef struct Letters {
    uint32_t setter[LETTERS]; // the statement plus one, or 0 for none
    uint32_t disputed;        // a bit for each that paths disagree about
    bool is_reached;
} Letters;

typedef struct Marker {
    Unit *unit;
    Arena *scratch;
    Flow flow;
    Letters *before;
    Indexes pending, setters;
    const bool
        *leads_to[MOST_FOLLOWED]; // for a setter in a subroutine, the statements that reach it
    uint32_t warned;
} Marker;

static char mark_of(const Marker *m, uint32_t setter, int letter) {
    const char *earlier = m->unit->settings.letter_marks;
    const char *marks = setter ? m->unit->statements.items[setter - 1].value->text.bytes : earlier;
    return (char)(marks && is_one_of(marks[letter], "$%#") ? marks[letter] : '!');
}

static void apply_setter(const Marker *m, Letters *letters, uint32_t statement) {
    const char *marks = m->unit->statements.items[statement].value->text.bytes;
    for (int i = 0; i < LETTERS; i++)
        if (marks[i] != ' ') {
            letters->setter[i] = statement + 1;
            letters->disputed &= ~(1U << i);
        }
}

static void flow_letters(Marker *m, uint32_t node, const Letters *letters) {
    Letters *old = &m->before[node];
    bool has_changed = !old->is_reached || (letters->disputed & ~old->disputed);
    old->disputed |= letters->disputed;
    for (int i = 0; i < LETTERS; i++) {
        if (old->is_reached && mark_of(m, old->setter[i], i) != mark_of(m, letters->setter[i], i))
            old->disputed |= 1U << i;
        has_changed |= letters->setter[i] > old->setter[i];
        old->setter[i] = letters->setter[i] > old->setter[i] ? letters->setter[i] : old->setter[i];
    }
    old->is_reached = true;
    if (has_changed)
        PUSH(m->scratch, m->pending, node);
}

static Letters letters_after(const Marker *m, uint32_t node) {
    const Statement *statement = &m->unit->statements.items[node];
    Letters after = m->before[node];
    if (statement->kind == STATEMENT_DEFTYPE)
        apply_setter(m, &after, node);
    else if (statement->kind == STATEMENT_CLEAR || statement->kind == STATEMENT_RUN ||
             statement->kind == STATEMENT_BEGIN)
        after = (Letters){.is_reached = true};
    for (uint32_t i = 0; statement_calls(statement) && i < m->setters.count; i++)
        FOR_EACH_EXPR (line, statement->list)
            if (m->leads_to[i] && line->index != NO_INDEX && m->leads_to[i][line->index])
                apply_setter(m, &after, m->setters.items[i]);
    return after;
}

static void find_subroutine_setters(Marker *m) {
    const Graph *graph = &m->flow.graph;
    Edges local = {0};
    bool *may_return = NEW_ARRAY(m->scratch, bool, graph->node_count);
    for (uint32_t node = 0; node < m->flow.any_jump; node++) {
        may_return[node] = m->unit->statements.items[node].kind == STATEMENT_RETURN;
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++)
            if (!flow_edge_is_call(&m->flow, node, edge))
                PUSH(m->scratch, local, (Edge){graph->targets[edge], node});
    }
    const Graph back = graph_build(m->scratch, graph->node_count, &local),
                all_back = graph_reverse(m->scratch, graph);
    graph_spread(m->scratch, &back, may_return);
    for (uint32_t i = 0; i < m->setters.count; i++) {
        bool *leads = NEW_ARRAY(m->scratch, bool, graph->node_count);
        leads[m->setters.items[i]] = true;
        graph_spread(m->scratch, &all_back, leads);
        m->leads_to[i] = may_return[m->setters.items[i]] ? leads : NULL;
    }
}

// What the flow does not reach, such as a handler, goes on from the text before it. A letter that
// has no type there takes the last that the program gives it.
static Letters letters_of_stray(const Marker *m, uint32_t node) {
    Letters letters = letters_after(m, node - 1), last = {0};
    for (uint32_t i = 0; i < m->setters.count; i++)
        apply_setter(m, &last, m->setters.items[i]);
    for (int i = 0; i < LETTERS; i++)
        letters.setter[i] = letters.setter[i] ? letters.setter[i] : last.setter[i];
    return letters;
}
static void follow_setters(Marker *m) {
    const Graph *graph = &m->flow.graph;
    find_subroutine_setters(m);
    for (uint32_t first = 0; first < m->flow.any_jump; first++) {
        if (m->before[first].is_reached)
            continue;
        m->before[first] = first > 0 ? letters_of_stray(m, first) : m->before[first];
        m->before[first].is_reached = true;
        PUSH(m->scratch, m->pending, first);
        while (m->pending.count > 0) {
            const uint32_t node = m->pending.items[--m->pending.count];
            const Letters after = letters_after(m, node);
            for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++)
                if (graph->targets[edge] < m->flow.any_jump &&
                    (first == 0 || !m->flow.is_reachable[graph->targets[edge]]))
                    flow_letters(m, graph->targets[edge],
                                 flow_edge_is_call(&m->flow, node, edge) ? &m->before[node]
                                                                         : &after);
        }
    }
}

static void mark_expr(Marker *m, const Letters *letters, uint32_t line, Expr *expr) {
    Unit *unit = m->unit;
    FOR_EACH_EXPR (operand, expr->operands)
        mark_expr(m, letters, line, operand);
    const char *name = expr->text.bytes;
    if (expr->kind != EXPR_NAME || is_one_of(name[expr->text.length - 1], "$%#"))
        return;
    const int letter = name[match_prefix(name, "FN") && is_letter(name[2]) ? 2 : 0] - 'A';
    const bool is_single = name[expr->text.length - 1] == '!';
    const char mark = (char)(is_single ? '!' : mark_of(m, letters->setter[letter], letter));
    if ((mark == '!' && !is_single && !letters->disputed) || is_reserved_word(expr->text) ||
        (expr->has_parentheses && is_listed(expr->text, "TAB SPC")) ||
        host_routine_find(unit->settings.host, expr->text, false) != NO_INDEX)
        return;
    if (!is_single && (letters->disputed & ~m->warned) >> letter & 1) {
        m->warned |= 1U << letter;
        PUSH(unit->arena, unit->warnings,
             (Warning){
                 {line, expr->offset},
                 arena_format(unit->arena,
                              "the type of %.40s depends on the way here; taking it as %.40s%c",
                              name, name, mark)});
    }
    expr->text = text_of(arena_format(unit->arena, "%.*s%.*s", (int)(expr->text.length - is_single),
                                      name, mark != '!', &mark));
    expr->is_text = mark == '$';
}

void mark_names(Unit *unit) {
    Marker m = {.unit = unit, .scratch = arena_beside(unit->arena)};
    for (uint32_t i = 0; i < unit->program_end && m.setters.count < MOST_FOLLOWED; i++)
        if (unit->statements.items[i].kind == STATEMENT_DEFTYPE)
            PUSH(m.scratch, m.setters, i);
    m.before = NEW_ARRAY(m.scratch, Letters, m.setters.count > 0 ? unit->statements.count : 1);
    if (m.setters.count > 0) {
        m.flow = flow_build(m.scratch, unit, false);
        follow_setters(&m);
    }
    for (uint32_t i = 0; i < unit->statements.count; i++) {
        const Statement *statement = &unit->statements.items[i];
        const Letters *letters = &m.before[m.setters.count > 0 ? i : 0];
        const bool is_call = statement->target && statement->kind == STATEMENT_PROCEDURE;
        if (statement->target && !is_call)
            mark_expr(&m, letters, statement->line, statement->target);
        if (statement->value)
            mark_expr(&m, letters, statement->line, statement->value);
        FOR_EACH_EXPR (item, is_call ? statement->target->operands : statement->list)
            mark_expr(&m, letters, statement->line, item);
    }
    arena_destroy(m.scratch);
}
