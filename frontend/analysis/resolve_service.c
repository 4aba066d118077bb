#include "frontend/analysis/pattern.h"
#include "frontend/analysis/resolver.h"
#include "frontend/syntax/build.h"
#include "support/ascii.h"

static int letter_in(const Expr *expr) {
    return expr->kind == EXPR_NAME && expr->text.length == 1 && !expr->has_parentheses
               ? *expr->text.bytes - 'A'
               : -1;
}

static void shape_deftype(Resolver *r, Statement *statement, Expr *call) {
    const char *word = call->text.bytes;
    const int mark = word[3] == 'I' ? '%' : word[3] == 'D' ? '#' : word[4] == 'N' ? '!' : '$';
    Expr setting = {.kind = EXPR_LETTER_TYPES};
    FOR_EACH_EXPR (range, call->operands) {
        const bool is_range = range->kind == EXPR_OPERATOR && range->op == OPERATOR_SUBTRACT;
        const int first = letter_in(is_range ? range->operands.first : range),
                  last = letter_in(is_range ? range->operands.last : range);
        if (first < 0 || last < 0)
            resolver_fail(r, range->offset, "expected a letter, or two with '-' between them");
        for (int i = first; i >= 0 && i <= last; i++) {
            setting.letters |= INT64_C(3) << 2 * i;
            setting.letter_types |= (int64_t)strcspn(BASALT_TYPE_MARKS, (char[]){(char)mark, 0})
                                    << 2 * i;
        }
    }
    *call = setting;
    statement->value = call;
    statement->list = no_exprs();
}

bool match_call(Resolver *r, Expr *call, bool is_statement) {
    Verdict own = {0};
    const bool is_matched = match_service(
        r->unit, r->dialect->faults_by_statement ? &own : r->verdict, call, is_statement);
    if (own.error)
        note_fault(r->unit, (Location){r->line, own.offset}, own.fault, own.error);
    return is_matched;
}

// A SWAP that only has too much after it is done before it fails.
static bool keep_fault_for_last(Statement *statement, Expr *call) {
    if (call->service->statement != STATEMENT_SWAP || call->arguments.count != 4)
        return false;
    statement->value = call->operands.last;
    call->operands = (ExprList){call->operands.first, call->operands.first->next, 2};
    call->operands.last->next = NULL;
    return true;
}

void shape_service(Resolver *r, Statement *statement) {
    Expr *call = statement->target;
    const bool is_matched = match_call(r, call, true);
    if (!is_matched && !call->service->function && !keep_fault_for_last(statement, call))
        make_fault(r->unit->arena, statement, (BasaltFault)call->operands.last->number,
                   call->operands.last->text.bytes);
    if (!is_matched && (call->service->function || statement->kind == STATEMENT_FAULT))
        return;
    statement->kind =
        call->service->construct.traits & CLEARS ? STATEMENT_CLEAR : call->service->statement;
    if (!call->service->function) {
        statement->list = call->operands;
        statement->target = NULL;
    } else if (call->arguments.count > 0 &&
               call->arguments.items[call->arguments.count - 1].letter == 'l') {
        statement->kind = STATEMENT_ON_EVENT;
        statement->list = one_expr(call->operands.last);
    }
    if (statement->kind == STATEMENT_DEFTYPE)
        shape_deftype(r, statement, call);
    r->unit->has_traps |=
        statement->kind == STATEMENT_RESUME || statement->kind == STATEMENT_RESUME_NEXT;
}

static void note_addressed(const Symbols *symbols, const Expr *variable) {
    Symbol *symbol = &symbols->list.items[variable->index];
    symbol->is_addressed = symbol->is_read = true;
}

static void resolve_argument(Resolver *r, char letter, Expr *expr) {
    if (letter == 'r' && !expr->has_parentheses)
        resolve_array(r, expr);
    else if (is_one_of(letter, "vwrtuk"))
        resolve_target(r, expr);
    else
        resolve_expr(r, expr,
                     letter == 'x'              ? WANT_EITHER
                     : is_one_of(letter, "sqd") ? WANT_TEXT
                                                : WANT_NUMBER);
    if (letter == 'k')
        note_addressed(expr->has_parentheses ? &r->unit->arrays : &r->unit->variables, expr);
    if (is_one_of(letter, "vwu") && !expr->is_text)
        resolver_fault(r, BASALT_FAULT_TYPE, expr->offset, "expected a string variable");
}

void resolve_service(Resolver *r, Expr *call) {
    const Trait traits = call->service->construct.traits;
    r->unit->uses |= traits;
    if ((traits & RUNS_COMMAND) && r->unit->settings.refuses_commands)
        resolver_fail(r, call->offset, "%s is not allowed in the sandbox", call->text.bytes);
    if (traits & OUT_OF_REACH)
        resolver_fault(
            r, BASALT_FAULT_ADVANCED, call->offset,
            "%s cannot run: Basalt has no machine code, and a program cannot edit or list itself",
            call->text.bytes);
    for (uint32_t i = 0; i < call->arguments.count && !(traits & OUT_OF_REACH); i++)
        if (call->arguments.items[i].expr)
            resolve_argument(r, call->arguments.items[i].letter, call->arguments.items[i].expr);
}

static void resolve_common(Resolver *r, Expr *name) {
    Symbols *symbols = name->has_parentheses ? &r->unit->arrays : &r->unit->variables;
    if (name->has_parentheses)
        resolve_array(r, name);
    else
        resolve_target(r, name);
    symbols->list.items[name->index].is_common = symbols->list.items[name->index].is_read = true;
}

void resolve_form(Resolver *r, Statement *statement) {
    FOR_EACH_EXPR (item, statement->list) {
        if (statement->kind == STATEMENT_ERASE || statement->kind == STATEMENT_STASH ||
            statement->kind == STATEMENT_UNSTASH)
            resolve_array(r, item);
        else if (statement->kind == STATEMENT_COMMON)
            resolve_common(r, item);
        else if (statement->kind == STATEMENT_SWAP)
            resolve_target(r, item);
        else
            resolve_expr(r, item, WANT_NUMBER);
    }
    const ExprList *pair = &statement->list;
    if (statement->kind == STATEMENT_SWAP &&
        dialect_type_of(r->dialect, pair->first->text.bytes) !=
            dialect_type_of(r->dialect, pair->last->text.bytes))
        resolver_fault(r, BASALT_FAULT_TYPE, pair->last->offset,
                       "expected two variables of one type");
}
