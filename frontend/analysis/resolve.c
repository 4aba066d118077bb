#include "frontend/analysis/resolve.h"

#include "frontend/analysis/arrays.h"
#include "frontend/analysis/handlers.h"
#include "frontend/analysis/letters.h"
#include "frontend/analysis/machine.h"
#include "frontend/analysis/pace.h"
#include "frontend/analysis/resolver.h"
#include "frontend/syntax/build.h"
#include "support/ascii.h"

#include <string.h>

static void note_assigned(Resolver *r, const Expr *target) {
    if (target->kind == EXPR_NAME && !target->is_bound)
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
    case STATEMENT_SWAP:
    case STATEMENT_DIM:
        FOR_EACH_EXPR (target, statement->list)
            note_assigned(r, target);
        break;
    case STATEMENT_SERVICE:
        for (uint32_t i = 0; i < statement->target->arguments.count; i++)
            if (is_one_of(statement->target->arguments.items[i].letter, "vtu"))
                note_assigned(r, statement->target->arguments.items[i].expr);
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

static void resolve_loop_variable(Resolver *r, Expr *variable, bool opens) {
    if ((variable->is_text || (strchr(variable->text.bytes, '#') && !r->dialect->has_longs)) &&
        (opens || !r->dialect->for_pairs_by_text))
        resolver_fault(r, BASALT_FAULT_TYPE, variable->offset,
                       variable->is_text ? "expected a numeric variable"
                                         : "expected an integer or a single");
    resolve_target(r, variable);
    if (variable->kind == EXPR_VARIABLE)
        r->unit->variables.list.items[variable->index].is_read = true;
}

// Unless ERROR is the program's own variable.
static void notice_error_trap(Resolver *r, Statement *on) {
    const Expr *choice = on->value;
    if (choice->kind != EXPR_NAME || !same_word(choice->text, "ERROR") || on->list.count != 1 ||
        (names_find(&r->assigned_variables, "ERROR") != NO_INDEX &&
         r->dialect->reading != READING_RESERVED))
        return;
    if (!r->unit->settings.is_fragment)
        verdict_use(r->unit, r->verdict, construct_of(SYNTAX_ON_ERROR), on->offset);
    on->kind = STATEMENT_ON_ERROR;
    on->value = NULL;
    r->unit->has_traps = true;
}

// A function that takes nothing leaves what is in parentheses after it for the next item.
static void split_items(const Resolver *r, ExprList *items) {
    FOR_EACH_EXPR (item, *items) {
        const Service *row = item->kind == EXPR_NAME && !item->is_bound &&
                                     item->operands.count == 1 &&
                                     r->dialect->reading == READING_RESERVED
                                 ? service_find(item->text, false, r->dialect, NULL)
                                 : NULL;
        if (!row || *row->pattern)
            continue;
        item->operands.first->next = item->next;
        item->next = item->operands.first;
        items->last = items->last == item ? item->next : items->last;
        item->operands = no_exprs();
        item->has_parentheses = false;
    }
}

static void require_last_item(const Resolver *r, Statement *statement) {
    const Expr *last = statement->list.last;
    const bool ends_in_mark = last && (last->kind == EXPR_COMMA || last->kind == EXPR_SEMICOLON);
    if (r->dialect->faults_by_statement &&
        (statement->is_quoted ? ends_in_mark
                              : statement->value && statement->list.count == ends_in_mark)) {
        Expr *fault = NEW(r->unit->arena, Expr);
        *fault = (Expr){.kind = EXPR_FAULT,
                        .number = BASALT_FAULT_OPERAND,
                        .text = BASALT_TEXT("expected a value to print")};
        statement->list = add_expr(statement->list, fault);
    }
}

static void resolve_print(Resolver *r, Statement *statement) {
    split_items(r, &statement->list);
    require_last_item(r, statement);
    if (statement->target)
        resolve_expr(r, statement->target, WANT_NUMBER);
    if (statement->value)
        resolve_expr(r, statement->value, WANT_TEXT);
    if (statement->target || statement->is_for_printer)
        r->unit->uses |= USES_FILES;
    resolve_list(r, statement->list,
                 statement->value || statement->is_quoted ? WANT_EITHER : WANT_PRINT_ITEM);
}

static void resolve_statement(Resolver *r, Statement *statement) {
    if (statement->kind == STATEMENT_ON_GOTO)
        notice_error_trap(r, statement);
    switch (statement->kind) {
    case STATEMENT_LET: resolve_let(r, statement); break;
    case STATEMENT_PRINT: resolve_print(r, statement); break;
    case STATEMENT_FAULT:
    case STATEMENT_DEFTYPE: break;
    case STATEMENT_ON_EVENT:
    case STATEMENT_SERVICE: resolve_service(r, statement->target); break;
    case STATEMENT_CLEAR:
        if (statement->target)
            resolve_service(r, statement->target);
        break;
    case STATEMENT_SWAP:
    case STATEMENT_ERASE:
    case STATEMENT_STASH:
    case STATEMENT_UNSTASH:
    case STATEMENT_COMMON:
    case STATEMENT_EXIT: resolve_form(r, statement); break;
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
            resolve_loop_variable(r, statement->target, statement->kind == STATEMENT_FOR);
        if (statement->value)
            resolve_expr(r, statement->value, WANT_NUMBER);
        if (statement->kind == STATEMENT_FOR)
            resolve_list(r, statement->list, WANT_NUMBER);
    }
}

// Takes one step of resolving. An error in it makes a fault of the statement, if the dialect keeps
// the rest of the line.
static void take_step(Resolver *r, Statement *statement, void (*step)(Resolver *, Statement *)) {
    Unit *unit = r->unit;
    if (statement->line == NO_INDEX)
        return;
    Verdict *whole = &unit->lines.items[statement->line].verdict, own = {0};
    r->line = statement->line;
    r->verdict = r->dialect->faults_by_statement ? &own : whole;

    step(r, statement);
    r->verdict = NULL;

    if (!own.error)
        return;
    Expr *signature = statement->kind == STATEMENT_DEF ? statement->target : NULL;
    make_fault(unit->arena, statement, own.fault, own.error);
    statement->target = signature;
    note_fault(unit, (Location){r->line, own.offset}, own.fault, own.error);
}

static void replace_faulty_lines(Unit *unit) {
    for (uint32_t i = 0; i < unit->lines.count; i++) {
        const UnitLine *line = &unit->lines.items[i];
        for (uint32_t k = 0; line->verdict.error && k < line->statement_count; k++)
            unit->statements.items[line->first_statement + k] =
                (Statement){.kind = STATEMENT_EMPTY, .line = i, .partner = NO_INDEX};
        if (line->verdict.error)
            make_fault(unit->arena, &unit->statements.items[line->first_statement],
                       BASALT_FAULT_SYNTAX, line->verdict.error);
    }
}

// Each opener takes the first closer that no later opener has taken.
static void pair_as_brackets(Unit *unit, StatementKind opener, StatementKind closer) {
    Statement *statements = unit->statements.items;
    Indexes closers = {0};
    for (uint32_t i = unit->program_end; i-- > 0;) {
        if (statements[i].kind == closer || statements[i].kind == opener)
            statements[i].partner = NO_INDEX;
        if (statements[i].kind == closer) {
            PUSH(unit->arena, closers, i);
        } else if (statements[i].kind == opener && closers.count > 0) {
            statements[i].partner = closers.items[--closers.count];
            statements[statements[i].partner].partner = i;
        }
    }
}

// WHILE and WEND pair up by their order in the text, as in Microsoft's interpreters.
static void link_partners(Unit *unit) {
    Statement *statements = unit->statements.items;
    uint32_t *next_of = NEW_ARRAY(unit->arena, uint32_t, unit->variables.list.count);
    memset(next_of, 0xFF, unit->variables.list.count * sizeof *next_of);
    pair_as_brackets(unit, STATEMENT_WHILE, STATEMENT_WEND);
    if (unit->settings.dialect->for_pairs_by_text) {
        pair_as_brackets(unit, STATEMENT_FOR, STATEMENT_NEXT);
        return;
    }
    for (uint32_t i = unit->program_end; i-- > 0;) {
        Statement *statement = &statements[i];
        if (statement->kind == STATEMENT_NEXT && statement->target) {
            next_of[statement->target->index] = i;
        } else if (statement->kind == STATEMENT_FOR) {
            statement->partner = next_of[statement->target->index];
        }
    }
}

// A string of DRAW may name any variable of the session, and an address may lead to one.
static void adopt_variables(const Resolver *r) {
    const Settings *settings = &r->unit->settings;
    const Names *live = r->unit->uses & READS_NAMES ? settings->live_variables : NULL;
    const BasaltTable *addressed =
        r->unit->uses & (READS_MEMORY | WRITES_MEMORY) ? settings->addressed : NULL;
    for (uint32_t i = 0; live && i < live->capacity; i++)
        if (live->slots[i].name)
            adopt_variable(r, live->slots[i].name);
    for (size_t i = 0; addressed && i < addressed->count; i++)
        if (is_letter(*addressed->entries[i]->key))
            adopt_variable(r, addressed->entries[i]->key)->is_addressed = true;
}

// Variants do not nest as brackets, so they keep the partners that they were made with.
static void unlink_faults(const Unit *unit) {
    for (Statement *s = unit->statements.items; s < unit->statements.items + unit->program_end; s++)
        if (s->kind >= STATEMENT_FOR && s->partner != NO_INDEX &&
            unit->statements.items[s->partner].kind == STATEMENT_FAULT)
            s->partner = NO_INDEX;
}

// The search for these looks only at what starts a line or follows a colon.
static bool is_hidden_declaration(const Unit *unit, const Statement *statement) {
    return (statement->kind == STATEMENT_DATA || statement->kind == STATEMENT_COMMON) &&
           statement > unit->statements.items && statement[-1].line == statement->line &&
           (statement[-1].kind == STATEMENT_IF || statement[-1].kind == STATEMENT_ELSE);
}

void resolve_unit(Unit *unit) {
    Resolver r = {.unit = unit, .dialect = unit->settings.dialect};
    unit->base_is_one = unit->settings.defaults.base == 1;
    for (Statement *statement = unit->statements.items;
         statement < unit->statements.items + unit->statements.count; statement++) {
        if (statement->kind == STATEMENT_SERVICE && statement->target->kind != EXPR_SERVICE)
            take_step(&r, statement, shape_service);
        if (r.dialect->faults_by_statement && is_hidden_declaration(unit, statement))
            statement->kind = STATEMENT_EMPTY;
        if (statement->kind == STATEMENT_ON_GOTO && r.dialect->reading == READING_RESERVED)
            take_step(&r, statement, notice_error_trap); // the letters' types must not flow by it
        if (statement_lists_lines(statement))
            FOR_EACH_EXPR (line, statement->list)
                line->index = unit_find_line(unit, line->number);
    }
    if (r.dialect->has_type_marks) {
        link_partners(unit);
        mark_names(unit);
    }
    for (uint32_t i = 0; i < unit->statements.count; i++)
        collect_names(&r, i);
    for (uint32_t i = 0; i < unit->statements.count; i++)
        if (i <= unit->program_end || unit->statements.items[i].kind == STATEMENT_DEF)
            take_step(&r, &unit->statements.items[i], resolve_statement);
    if (!r.dialect->faults_by_statement)
        replace_faulty_lines(unit);
    adopt_variables(&r);
    if (r.dialect->has_blocks)
        find_lower_bounds(unit);
    if (unit->has_variants)
        unlink_faults(unit);
    else
        link_partners(unit);
    analyse_handlers(unit);
    unit->machine = choose_machine_for(unit);
    if (unit->machine && !unit->settings.is_survey)
        mark_pace(unit);
}
