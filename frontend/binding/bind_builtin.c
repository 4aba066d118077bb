// The built-in functions, and the statements of services.def.
#include "frontend/analysis/pattern.h"
#include "frontend/binding/binder.h"
#include "frontend/structured/reader.h"
#include "support/ascii.h"

// A pattern may ask whether an item is a string, before it is known what the item is for.
static void foresee_text(Binder *b, Expr *item) {
    while (item->kind == EXPR_GROUP || (item->kind == EXPR_OPERATOR && item->op == OPERATOR_ADD)) {
        item = item->operands.first;
    }
    if (item->kind != EXPR_NAME || item->is_text)
        return;
    const Spelling name = spelling_of(b, item);
    const Routine *function = find_routine(b, name.base);
    const Variable *variable = function ? function->result : find_constant(b, name);
    variable = variable ? variable : find_variable(b, name);
    item->is_text = (variable ? variable->type : type_of_spelling(b, name))->leaves.items->kind ==
                        BASALT_KIND_TEXT &&
                    (variable || !is_function_word(item->text));
}

static void bind_part(Binder *b, const Service *row, char letter, Expr *expr) {
    if (letter == 'r' && expr->kind == EXPR_NAME && !expr->operands.first) {
        bind_array(b, expr, IS_READ | IS_WRITTEN);
    } else if (letter == 'k') {
        bind_reference(b, expr, IS_READ | IS_WRITTEN | IS_ADDRESSED);
    } else if (is_one_of(letter, "vwrtuz")) {
        bind_reference(b, expr,
                       letter == 'z' && *row->construct.name == 'P' ? IS_READ
                       : is_one_of(letter, "tu")                    ? IS_WRITTEN
                                                                    : IS_READ | IS_WRITTEN);
    } else {
        bind_value(b, expr);
        return;
    }
    const Reference *reference = reference_of(b->module, expr);
    if (is_record(reference->type) && !is_one_of(letter, "kz"))
        binder_fail(b, expr->offset, "Type mismatch: %s takes no record", row->construct.name);
    if (strcmp(row->construct.name, "FIELD") == 0 && reference->type->size > 0)
        binder_fail(b, expr->offset, "FIELD needs a string whose length is not fixed");
    if (strcmp(row->construct.name, "FIELD") == 0) // it stays tied to the record
        note_usage(b, reference->variable, IS_ADDRESSED);
}

void bind_service(Binder *b, Expr *call, bool is_statement) {
    Unit *unit = b->module->unit;
    FOR_EACH_EXPR (item, call->operands)
        foresee_text(b, item);
    if (!match_service(unit, &unit->lines.items[b->node->location.line].verdict, call,
                       is_statement))
        return;
    for (uint32_t i = 0; i < call->arguments.count; i++)
        if (call->arguments.items[i].expr)
            bind_part(b, call->service, call->arguments.items[i].letter,
                      call->arguments.items[i].expr);
    call->number_kind = call->service->result;
    b->module->has_chain |= (call->service->construct.traits & PASSES_VARIABLES) != 0;
    b->module->has_erl |= same_word(call->text, "ERL");
}

static void bind_bound(Binder *b, Expr *call) {
    Expr *array = call->operands.first;
    if (!array || call->operands.count > 2) {
        binder_fail(b, call->offset, "expected an array, and perhaps a dimension, for %s",
                    call->text.bytes);
        return;
    }
    bind_array(b, array, IS_READ);
    if (array->next)
        bind_value(b, array->next);
    call->kind = EXPR_BOUND;
    call->number_kind = BASALT_KIND_INTEGER;
}

// Of a variable that is no string of any length, it is its size.
static bool bind_size(Binder *b, Expr *call) {
    Expr *variable = call->operands.first;
    if (!same_word(call->text, "LEN") || call->operands.count != 1 || !names_variable(b, variable))
        return false;
    bind_reference(b, variable, IS_READ);
    const uint32_t size = reference_of(b->module, variable)->type->size;
    call->number_kind = size > INT16_MAX ? BASALT_KIND_LONG : BASALT_KIND_INTEGER;
    if (size > 0)
        *call = (Expr){.kind = EXPR_NUMBER,
                       .offset = call->offset,
                       .number = size,
                       .number_kind = call->number_kind,
                       .next = call->next};
    return true;
}

void bind_builtin(Binder *b, Expr *call) {
    const Dialect *dialect = b->module->unit->settings.dialect;
    if (is_listed(call->text, "LBOUND UBOUND")) {
        bind_bound(b, call);
    } else if (service_find(call->text, false, dialect, NULL)) {
        bind_service(b, call, false);
    } else if (!bind_size(b, call)) {
        FOR_EACH_EXPR (argument, call->operands)
            bind_value(b, argument);
        const Builtin *builtin =
            builtin_find(call->text.bytes, false, dialect, call->operands.count);
        if (!call->has_parentheses && !builtin_takes(builtin, 0))
            binder_fail(b, call->offset, "expected an argument for %s", call->text.bytes);
        call->builtin = builtin;
        call->number_kind = builtin_kind(
            builtin, call->operands.first ? call->operands.first->number_kind : BASALT_KIND_SINGLE);
    }
}
