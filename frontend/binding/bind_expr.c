#include "frontend/binding/binder.h"
#include "frontend/structured/reader.h"
#include "frontend/syntax/build.h"
#include "support/ascii.h"

static void set_kind(Expr *expr, BasaltKind kind) {
    expr->number_kind = kind;
    expr->is_text = kind == BASALT_KIND_TEXT;
}

static void replace_expr(Expr *expr, const Expr *other) {
    const Expr old = *expr;
    *expr = *other;
    expr->next = old.next;
    expr->offset =
        other->kind == EXPR_NUMBER || other->kind == EXPR_STRING ? old.offset : other->offset;
}

void require_kind(Binder *b, const Expr *expr, bool wants_text) {
    if (expr->is_text != wants_text)
        binder_fail(b, expr->offset, "Type mismatch: expected a %s",
                    wants_text ? "string, found a number" : "number, found a string");
}

void make_reference(Binder *b, Expr *expr, Reference reference) {
    expr->kind = EXPR_REFERENCE;
    expr->index = PUSH(b->arena, b->module->references, reference);
    set_kind(expr, reference.type->leaves.items->kind);
}

// A name with dots is a field, if it starts with the name of a record.
static Variable *find_record(Binder *b, Spelling name) {
    const size_t length = strcspn(name.base, ".");
    if (!name.base[length] || name.is_array)
        return NULL;
    Variable *variable = find_variable(
        b, (Spelling){arena_copy(b->arena, name.base, length), '\0', false, name.offset});
    return variable && is_record(variable->type) ? variable : NULL;
}

static Variable *find_or_imply(Binder *b, Spelling name, uint32_t rank) {
    Variable *variable = find_variable(b, name);
    if (variable)
        return variable;
    if (find_constant(b, name))
        binder_fail(b, name.offset, "Duplicate definition: %.40s is a constant", name.base);
    variable = declare_variable(b, b->routine->kind == ROUTINE_DEF ? b->module->main : b->routine,
                                name, type_of_spelling(b, name), false);
    variable->rank = rank;
    if (name.is_array)
        give_default_bounds(b, variable, name.offset);
    return variable;
}

static Reference refer_to(Binder *b, Expr *name) {
    const Spelling spelling = spelling_of(b, name);
    Variable *variable = find_record(b, spelling);
    if (variable) {
        Reference reference = {variable, variable->type, 0, false};
        select_fields(b, &reference, strchr(name->text.bytes, '.'), name->offset);
        return reference;
    }
    FOR_EACH_EXPR (subscript, name->operands) {
        bind_value(b, subscript);
        require_kind(b, subscript, false);
    }
    const bool is_result =
        b->routine->result && !spelling.is_array && strcmp(spelling.base, b->routine->name) == 0 &&
        (!spelling.mark || types_agree(b->routine->result->type, type_of_spelling(b, spelling)));
    variable = is_result ? b->routine->result : find_or_imply(b, spelling, name->operands.count);
    if (variable->is_array && name->operands.count == 0)
        binder_fail(b, name->offset, "expected a subscript for %.40s", variable->name);
    return (Reference){variable, variable->type, 0, false};
}

void bind_reference(Binder *b, Expr *expr, Usage usage) {
    const char *path = expr->kind == EXPR_FIELD ? expr->text.bytes : "";
    if (expr->kind == EXPR_FIELD)
        replace_expr(expr, expr->operands.first);
    if (expr->kind != EXPR_NAME) {
        binder_fail(b, expr->offset, "Variable required");
        *expr = (Expr){.kind = EXPR_NAME,
                       .offset = expr->offset,
                       .text = BASALT_TEXT("X"),
                       .next = expr->next};
    }
    Reference reference = refer_to(b, expr);
    select_fields(b, &reference, path, expr->offset);
    note_usage(b, reference.variable, usage);
    make_reference(b, expr, reference);
}

void bind_array(Binder *b, Expr *expr, Usage usage) {
    if (expr->kind != EXPR_NAME || expr->operands.first) {
        binder_fail(b, expr->offset, "expected the name of an array");
        bind_reference(b, expr, usage);
        return;
    }
    Spelling name = spelling_of(b, expr);
    name.is_array = true;
    Variable *array = find_or_imply(b, name, expr->has_parentheses);
    note_usage(b, array, usage);
    make_reference(b, expr, (Reference){array, array->type, 0, true});
}

// A SUB's name leaves a string of that name free.
static Routine *function_named(Binder *b, const Expr *name) {
    const Spelling spelling = spelling_of(b, name);
    Routine *routine = find_routine(b, spelling.base);
    if (!routine || routine->kind == ROUTINE_SUB)
        return NULL;
    if (spelling.mark && !types_agree(routine->result->type, type_of_spelling(b, spelling)))
        binder_fail(b, name->offset, "Duplicate definition: the function %.40s has another type",
                    spelling.base);
    return routine;
}

bool names_variable(Binder *b, const Expr *expr) {
    return expr->kind == EXPR_FIELD ||
           (expr->kind == EXPR_NAME && !is_function_word(expr->text) &&
            !find_constant(b, spelling_of(b, expr)) && !function_named(b, expr));
}

static void bind_argument(Binder *b, Expr *argument, Variable *parameter) {
    const bool is_array =
        argument->kind == EXPR_NAME && argument->has_parentheses && !argument->operands.first;
    const bool is_referred = names_variable(b, argument) && (!parameter || !parameter->is_by_value);
    if (!is_referred) {
        bind_value(b, argument);
        // In a group, so that it is not taken for a variable.
        Expr *value = NEW(b->arena, Expr);
        *value = *argument;
        value->next = NULL;
        argument->kind = EXPR_GROUP;
        argument->operands = one_expr(value);
    } else {
        (is_array ? bind_array : bind_reference)(b, argument,
                                                 parameter ? IS_READ : IS_READ | IS_WRITTEN);
    }
    if (!parameter)
        return;
    const Reference *reference = is_referred ? reference_of(b->module, argument) : NULL;
    if (reference ? !types_agree(reference->type, parameter->type) ||
                        reference->is_whole_array != parameter->is_array
                  : parameter->is_array || is_record(parameter->type) ||
                        argument->is_text != (parameter->type->size == 0))
        binder_fail(b, argument->offset, "Parameter type mismatch: this does not suit %.40s",
                    parameter->name);
    if (reference)
        PUSH(b->arena, (b->node->is_in_handler ? b->module->handlers : b->routine)->handovers,
             (Handover){reference->variable, parameter});
}

void bind_call(Binder *b, Expr *call, Routine *callee) {
    uint32_t position = 0;
    if (callee->is_defined && call->operands.count != callee->parameters.count)
        binder_fail(b, call->offset, "Argument-count mismatch: %.40s takes %u", callee->name,
                    callee->parameters.count);
    FOR_EACH_EXPR (argument, call->operands)
        bind_argument(b, argument,
                      position < callee->parameters.count ? callee->parameters.items[position++]
                                                          : NULL);
    PUSH(b->arena, (b->node->is_in_handler ? b->module->handlers : b->routine)->callees,
         callee->number);
    callee->is_called = true;
    call->kind = EXPR_CALL;
    call->index = callee->number;
    set_kind(call, callee->result ? callee->result->type->leaves.items->kind : BASALT_KIND_INTEGER);
}

static void bind_name(Binder *b, Expr *name) {
    const Variable *constant =
        is_function_word(name->text) ? NULL : find_constant(b, spelling_of(b, name));
    Routine *function = constant || is_function_word(name->text) ? NULL : function_named(b, name);
    if (is_function_word(name->text)) {
        bind_builtin(b, name);
    } else if (constant) {
        if (spelling_of(b, name).mark &&
            kind_of_name(name->text.bytes) != constant->constant->number_kind)
            binder_fail(b, name->offset,
                        "Duplicate definition: the constant %.40s has another type",
                        constant->name);
        replace_expr(name, constant->constant);
    } else if (function) {
        bind_call(b, name, function);
    } else {
        bind_reference(b, name, IS_READ);
    }
}

static void bind_operator(Binder *b, Expr *expr) {
    const Expr *left = expr->operands.first, *right = expr->operands.last;
    FOR_EACH_EXPR (operand, expr->operands) {
        bind_value(b, operand);
        require_kind(b, operand,
                     left->is_text && (expr->op == OPERATOR_ADD || operator_compares(expr->op)));
    }
    set_kind(expr, kind_of_operation(expr->op, left->number_kind, right->number_kind));
}

void bind_value(Binder *b, Expr *expr) {
    switch (expr->kind) {
    case EXPR_STRING: set_kind(expr, BASALT_KIND_TEXT); break;
    case EXPR_NAME: bind_name(b, expr); break;
    case EXPR_FIELD: bind_reference(b, expr, IS_READ); break;
    case EXPR_OPERATOR: bind_operator(b, expr); break;
    case EXPR_GROUP:
        if (expr->operands.count > 1 || same_word(expr->text, "STEP"))
            binder_fail(b, expr->operands.last->offset, "expected one value in the parentheses");
        replace_expr(expr, expr->operands.first);
        bind_value(b, expr);
        break;
    default: break;
    }
    if (expr->kind == EXPR_REFERENCE && is_record(reference_of(b->module, expr)->type))
        binder_fail(b, expr->offset,
                    "Type mismatch: expected a number or a string, found a record");
}
