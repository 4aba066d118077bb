#include "frontend/analysis/resolve.h"

#include "frontend/analysis/resolver.h"
#include "support/ascii.h"

#include <string.h>

static void note_assigned(Resolver *r, const Expr *target) {
    if (target->kind == EXPR_NAME)
        names_put(r->unit->arena,
                  target->has_parentheses ? &r->assigned_arrays : &r->assigned_variables,
                  target->text.bytes, 0);
}

static void add_definition(Unit *unit, uint32_t statement) {
    const Expr *signature = unit->statements.items[statement].target;
    const uint32_t index = unit->definitions.count;
    Definition definition = {statement, names_find(&unit->function_index, signature->text.bytes),
                             index};
    if (definition.function == NO_INDEX) {
        definition.function = unit->functions.count;
        names_put(unit->arena, &unit->function_index, signature->text.bytes, definition.function);
        PUSH(unit->arena, unit->functions, (Function){.name = signature->text.bytes});
    }
    Indexes *siblings = &unit->functions.items[definition.function].definitions;
    for (uint32_t i = 0; i < siblings->count && definition.leader == index; i++) {
        const Statement *sibling =
            &unit->statements.items[unit->definitions.items[siblings->items[i]].statement];
        if (same_types(&sibling->target->operands, &signature->operands))
            definition.leader = siblings->items[i];
    }
    PUSH(unit->arena, *siblings, index);
    PUSH(unit->arena, unit->definitions, definition);
    unit->statements.items[statement].partner = index;
}

static void collect_names(Resolver *r, uint32_t index) {
    const Statement *statement = &r->unit->statements.items[index];
    switch (statement->kind) {
    case STATEMENT_LET:
    case STATEMENT_FOR: note_assigned(r, statement->target); break;
    case STATEMENT_INPUT:
    case STATEMENT_READ:
    case STATEMENT_DIM:
        FOR_EACH_EXPR (target, statement->list)
            note_assigned(r, target);
        break;
    case STATEMENT_DEF: add_definition(r->unit, index); break;
    default: break;
    }
}

static void resolve_definition(Resolver *r, const Statement *statement) {
    FOR_EACH_EXPR (parameter, statement->target->operands)
        if (parameter->kind != EXPR_NAME || parameter->has_parentheses) {
            resolver_fail(r, parameter->offset, "expected the name of a parameter");
            return;
        }
    r->signature = statement->target;
    resolve_expr(r, statement->value, statement->target->is_text ? WANT_TEXT : WANT_NUMBER);
    r->signature = NULL;
}

static void resolve_list(Resolver *r, ExprList list, Wanted wanted) {
    FOR_EACH_EXPR (item, list)
        resolve_expr(r, item, wanted);
}

static void resolve_let(Resolver *r, const Statement *statement) {
    resolve_target(r, statement->target);
    const Wanted own_type = statement->target->is_text ? WANT_TEXT : WANT_NUMBER;
    resolve_list(r, statement->list, statement->target->kind == EXPR_CELL ? WANT_EITHER : own_type);
}

static void resolve_targets(Resolver *r, const Statement *statement) {
    FOR_EACH_EXPR (target, statement->list) {
        resolve_target(r, target);
        if (statement->kind == STATEMENT_DIM && target->kind == EXPR_CELL)
            resolver_fail(r, target->offset, "expected an array name: the size of @ is fixed");
    }
}

static void resolve_loop_variable(Resolver *r, Expr *variable) {
    if (variable->is_text)
        resolver_fail(r, variable->offset, "expected a numeric variable");
    resolve_target(r, variable);
    if (variable->kind == EXPR_VARIABLE)
        r->unit->variables.list.items[variable->index].is_read = true;
}

// Otherwise it would pass for ON with a variable that is always 0, and trap nothing.
static void refuse_error_trap(const Resolver *r, const Statement *on) {
    const Expr *choice = on->value;
    if (choice->kind == EXPR_NAME && same_word(choice->text, "ERROR") &&
        names_find(&r->assigned_variables, "ERROR") == NO_INDEX && !r->unit->settings.is_fragment)
        verdict_unsupported(r->unit->arena, &r->unit->lines.items[r->line].verdict, on->offset,
                            BASALT_TEXT("ON ERROR"), later_basic_reason());
}

static void resolve_statement(Resolver *r, const Statement *statement) {
    if (statement->kind == STATEMENT_ON_GOTO)
        refuse_error_trap(r, statement);
    switch (statement->kind) {
    case STATEMENT_LET: resolve_let(r, statement); break;
    case STATEMENT_PRINT: resolve_list(r, statement->list, WANT_PRINT_ITEM); break;
    case STATEMENT_INPUT:
    case STATEMENT_READ:
    case STATEMENT_DIM: resolve_targets(r, statement); break;
    case STATEMENT_OPTION:
        if (statement->value->number != 0 && statement->value->number != 1)
            resolver_fail(r, statement->value->offset, "expected 0 or 1 after OPTION BASE");
        r->unit->base_is_one = statement->value->number == 1;
        break;
    case STATEMENT_DEF: resolve_definition(r, statement); break;
    case STATEMENT_PROCEDURE: resolve_procedure(r, statement->target); break;
    case STATEMENT_IF:
    case STATEMENT_WHILE:
    case STATEMENT_LOOP_WHILE:
    case STATEMENT_LOOP_UNTIL: resolve_condition(r, statement->value); break;
    default:
        if (statement->target)
            resolve_loop_variable(r, statement->target);
        if (statement->value)
            resolve_expr(r, statement->value, WANT_NUMBER);
        if (statement->kind == STATEMENT_FOR)
            resolve_list(r, statement->list, WANT_NUMBER);
    }
    if (statement_lists_lines(statement))
        FOR_EACH_EXPR (line, statement->list)
            line->index = unit_find_line(r->unit, line->number);
}

static void replace_faulty_lines(Unit *unit) {
    for (uint32_t i = 0; i < unit->lines.count; i++) {
        const UnitLine *line = &unit->lines.items[i];
        for (uint32_t k = 0; line->verdict.error && k < line->statement_count; k++)
            unit->statements.items[line->first_statement + k] = (Statement){
                .kind = k == 0 ? STATEMENT_FAULT : STATEMENT_EMPTY, .line = i, .partner = NO_INDEX};
    }
}

// WHILE and WEND pair up by their order in the text, as in Microsoft's interpreters.
static void link_partners(Unit *unit) {
    Statement *statements = unit->statements.items;
    uint32_t *next_of = NEW_ARRAY(unit->arena, uint32_t, unit->variables.list.count);
    memset(next_of, 0xFF, unit->variables.list.count * sizeof *next_of);
    Indexes wends = {0};
    for (uint32_t i = unit->program_end; i-- > 0;) {
        Statement *statement = &statements[i];
        if (statement->kind == STATEMENT_NEXT && statement->target) {
            next_of[statement->target->index] = i;
        } else if (statement->kind == STATEMENT_FOR) {
            statement->partner = next_of[statement->target->index];
        } else if (statement->kind == STATEMENT_WEND) {
            PUSH(unit->arena, wends, i);
        } else if (statement->kind == STATEMENT_WHILE && wends.count > 0) {
            statement->partner = wends.items[--wends.count];
            statements[statement->partner].partner = i;
        }
    }
}

void resolve_unit(Unit *unit) {
    Resolver r = {.unit = unit, .dialect = unit->settings.dialect};
    for (uint32_t i = 0; i < unit->statements.count; i++)
        collect_names(&r, i);
    for (uint32_t i = 0; i < unit->statements.count; i++) {
        const Statement *statement = &unit->statements.items[i];
        r.line = statement->line;
        if (i <= unit->program_end || statement->kind == STATEMENT_DEF)
            resolve_statement(&r, statement);
    }
    replace_faulty_lines(unit);
    link_partners(unit);
}
