#include "frontend/analysis/bounds.h"

enum { MOST_STATEMENTS = 256 };

// Whether its value depends on variables alone. It adds those to the list.
static bool list_variables(Arena *scratch, const Expr *expr, Indexes *variables) {
    if (expr->kind == EXPR_VARIABLE)
        PUSH(scratch, *variables, expr->index);
    bool is_plain = expr->kind == EXPR_NUMBER || expr->kind == EXPR_VARIABLE ||
                    expr->kind == EXPR_OPERATOR ||
                    (expr->kind == EXPR_BUILTIN && builtin_is_pure(expr->builtin));
    FOR_EACH_EXPR (operand, expr->operands)
        is_plain &= list_variables(scratch, operand, variables);
    return is_plain;
}

static bool is_among(const Expr *target, const Indexes *variables) {
    return target->kind == EXPR_VARIABLE && indexes_contain(variables, target->index);
}

static bool may_assign(const Statement *statement, const Indexes *variables) {
    switch (statement->kind) {
    case STATEMENT_LET:
    case STATEMENT_FOR: return is_among(statement->target, variables);
    case STATEMENT_EMPTY:
    case STATEMENT_DATA:
    case STATEMENT_PRINT:
    case STATEMENT_IF:
    case STATEMENT_ELSE:
    case STATEMENT_GOTO:
    case STATEMENT_GOSUB:
    case STATEMENT_ON_GOTO:
    case STATEMENT_ON_GOSUB:
    case STATEMENT_RETURN:
    case STATEMENT_NEXT: // of a FOR that is searched too, or else it closes this loop
    case STATEMENT_DO:
    case STATEMENT_LOOP_WHILE:
    case STATEMENT_LOOP_UNTIL:
    case STATEMENT_WHILE:
    case STATEMENT_WEND:
    case STATEMENT_END: return false;
    default: return true;
    }
}

bool bounds_are_steady(Arena *scratch, const Flow *flow, uint32_t opener, uint32_t *seen_by) {
    const Statement *statements = flow->unit->statements.items;
    const Graph *graph = &flow->graph;
    Indexes variables = {0}, reached = {0};
    FOR_EACH_EXPR (bound, statements[opener].list)
        if (!list_variables(scratch, bound, &variables))
            return false;
    PUSH(scratch, reached, opener);
    for (uint32_t i = 0; i < reached.count; i++) {
        const uint32_t node = reached.items[i];
        if (i == MOST_STATEMENTS || node >= flow->any_jump ||
            may_assign(&statements[node], &variables))
            return false;
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++)
            if (seen_by[graph->targets[edge]] != opener + 1) {
                seen_by[graph->targets[edge]] = opener + 1;
                PUSH(scratch, reached, graph->targets[edge]);
            }
    }
    return true;
}
