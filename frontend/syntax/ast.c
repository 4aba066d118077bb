#include "frontend/syntax/ast.h"

#include "frontend/language/reserved.h"
#include "runtime/values/real.h"
#include "support/ascii.h"

#include <string.h>

static bool comes_first(const Verdict *verdict, uint32_t offset) {
    return !verdict->error || offset < verdict->offset;
}

void verdict_fail(Arena *arena, Verdict *verdict, uint32_t offset, const char *format, ...) {
    if (!comes_first(verdict, offset))
        return;
    va_list arguments;
    va_start(arguments, format);
    verdict->error = arena_vformat(arena, format, arguments);
    va_end(arguments);
    verdict->offset = offset;
    verdict->is_foreign = false;
    verdict->fault = BASALT_FAULT_SYNTAX;
}

void verdict_unsupported(Arena *arena, Verdict *verdict, uint32_t offset, BasaltText word,
                         const char *reason) {
    if (!comes_first(verdict, offset))
        return;
    verdict_fail(arena, verdict, offset, "%.*s is not supported: %s", (int)word.length, word.bytes,
                 reason);
    verdict->is_foreign = true;
}

void verdict_use(const Unit *unit, Verdict *verdict, const Construct *construct, uint32_t offset) {
    const Dialect *dialect = unit->settings.dialect;
    verdict->leaves_manual |= !(construct->dialects & CAT);
    if (!verdict->borrowed && construct->dialects == dialect_for_the_rest()->member)
        verdict->borrowed = construct;
    if (!verdict->mark && construct_marks(construct, dialect))
        verdict->mark = construct;
    const bool is_shared = (construct->dialects & dialect_for_the_rest()->member) ||
                           is_reserved_word(text_of(construct->name));
    verdict->has_own_mark |= construct_marks(construct, dialect) &&
                             (!is_shared || construct == construct_of(SYNTAX_RND_OF_RANGE));
    verdict->has_own_word |=
        !is_shared && (construct == construct_of(SYNTAX_DEF_FN_NAME) ||
                       (!strchr(construct->name, ' ') && is_letter(*construct->name)));
    if (dialect_accepts(dialect, construct) || !comes_first(verdict, offset))
        return;
    verdict_fail(unit->arena, verdict, offset, "%s is not part of %s, but %s has it",
                 construct->name, dialect->name, dialect_among(construct->dialects)->name);
    verdict->is_foreign = true;
}

void note_fault(Unit *unit, Location location, BasaltFault fault, const char *message) {
    Verdict *verdict = &unit->lines.items[location.line].verdict;
    if (verdict->error) // this may be no more than an effect of that
        return;
    if (fault == BASALT_FAULT_SYNTAX || fault == BASALT_FAULT_OPERAND)
        verdict_fail(unit->arena, verdict, location.offset, "%s", message);
    else
        PUSH(unit->arena, unit->warnings, (Warning){location, message});
}

void make_fault(Arena *arena, Statement *statement, BasaltFault fault, const char *message) {
    Expr *cause = NEW(arena, Expr);
    *cause = (Expr){.kind = EXPR_FAULT, .number = fault, .text = {message, strlen(message)}};
    *statement = (Statement){.kind = STATEMENT_FAULT,
                             .line = statement->line,
                             .offset = statement->offset,
                             .partner = NO_INDEX,
                             .value = cause};
}

uint32_t unit_first_target_from(const Unit *unit, double number) {
    uint32_t low = 0, high = unit->targets.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (unit->targets.items[middle].number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t unit_find_line(const Unit *unit, double number) {
    const double whole = basalt_truncate(number);
    const uint32_t index = unit_first_target_from(unit, whole);
    const bool exists = index < unit->targets.count && unit->targets.items[index].number == whole;
    return exists ? unit->targets.items[index].statement : NO_INDEX;
}

uint32_t unit_error_count(const Unit *unit) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < unit->lines.count; i++)
        count += unit->lines.items[i].verdict.error != NULL;
    return count;
}

bool statement_lists_lines(const Statement *statement) {
    return statement->kind == STATEMENT_RESTORE ||
           (statement->kind >= STATEMENT_GOTO && statement->kind <= STATEMENT_ON_GOSUB);
}

bool statement_is_computed_jump(const Statement *statement) {
    return (statement->kind == STATEMENT_GOTO || statement->kind == STATEMENT_GOSUB) &&
           statement->value;
}

bool symbol_is_unset_array(const Unit *unit, const Symbol *array) {
    const Names *live = unit->settings.live_variables;
    return !array->is_set && array->rank > 0 &&
           (!live || names_find(live, arena_format(unit->arena, "%s(", array->name)) == NO_INDEX);
}

static ExprList copy_exprs(Arena *arena, ExprList list);

// A service's arguments lead to its operands, in their order.
Expr *copy_expr(Arena *arena, const Expr *original) {
    if (!original)
        return NULL;
    Expr *copy = NEW(arena, Expr);
    *copy = *original;
    copy->next = NULL;
    copy->operands = copy_exprs(arena, original->operands);
    copy->arguments = (Arguments){0};
    Expr *operand = copy->operands.first;
    for (uint32_t i = 0; i < original->arguments.count; i++) {
        Argument argument = original->arguments.items[i];
        if (argument.expr && operand) {
            argument.expr = operand;
            operand = operand->next;
        }
        PUSH(arena, copy->arguments, argument);
    }
    return copy;
}

static ExprList copy_exprs(Arena *arena, ExprList list) {
    ExprList copies = {NULL, NULL, list.count};
    Expr **link = &copies.first;
    FOR_EACH_EXPR (item, list) {
        *link = copies.last = copy_expr(arena, item);
        link = &copies.last->next;
    }
    return copies;
}

Statement copy_statement(Arena *arena, const Statement *original) {
    Statement copy = *original;
    copy.target = copy_expr(arena, original->target);
    copy.value = copy_expr(arena, original->value);
    copy.list = copy_exprs(arena, original->list);
    return copy;
}
