// DIM, REDIM, COMMON, SHARED, STATIC, CONST and the parameters of routines.
#include "frontend/binding/binder.h"
#include "frontend/syntax/build.h"
#include "support/ascii.h"

static Expr *whole_number(Binder *b, double number, uint32_t offset) {
    Expr *expr = NEW(b->arena, Expr);
    *expr = (Expr){.kind = EXPR_NUMBER,
                   .offset = offset,
                   .number = number,
                   .number_kind = BASALT_KIND_INTEGER};
    return expr;
}

// Makes it a range, if it is only an upper bound. Returns whether both ends are constants.
static bool bind_range(Binder *b, Expr *range) {
    bool is_constant = true;
    if (range->kind != EXPR_RANGE) {
        Expr *high = NEW(b->arena, Expr);
        *high = *range;
        high->next = NULL;
        *range = (Expr){
            .kind = EXPR_RANGE,
            .offset = high->offset,
            .next = range->next,
            .operands = add_expr(one_expr(whole_number(b, b->module->base, high->offset)), high)};
    }
    FOR_EACH_EXPR (end, range->operands) {
        bind_value(b, end);
        require_kind(b, end, false);
        if (fold_constant(b, end))
            convert_constant(b, end, BASALT_KIND_LONG);
        is_constant &= end->kind == EXPR_NUMBER;
    }
    return is_constant;
}

void give_default_bounds(Binder *b, Variable *array, uint32_t offset) {
    enum { MOST_DIMENSIONS = 4 }; // more would not have fitted in a segment
    if (is_automatic(array) || array->rank == 0 || array->rank > MOST_DIMENSIONS)
        binder_fail(b, offset, "Array not defined: %.40s needs a DIM", array->name);
    for (uint32_t i = 0; i < array->rank && i < MOST_DIMENSIONS; i++) {
        array->bounds = add_expr(array->bounds, whole_number(b, BASALT_DEFAULT_EXTENT - 1, offset));
        bind_range(b, array->bounds.last);
    }
    b->has_array = true;
}

static void require_same_type(Binder *b, const Variable *variable, const Declaration *declaration,
                              const DataType *type) {
    if (declaration->type ? !variable->is_declared_as || !types_agree(variable->type, type)
                          : variable->is_declared_as && spelling_of(b, declaration->name).mark &&
                                *b->node->word == 'D')
        binder_fail(b, declaration->name->offset,
                    "Duplicate definition: %.40s is declared otherwise", variable->name);
}

// An array is static if its one DIM has constant bounds, outside any procedure that makes it anew.
static void bind_dimensions(Binder *b, Node *node, Variable *array, Expr *name, bool is_new) {
    bool is_constant = true;
    FOR_EACH_EXPR (range, name->operands)
        is_constant &= bind_range(b, range);
    if (name->operands.count == 0 || name->operands.count > BASALT_MAX_ARRAY_RANK)
        binder_fail(b, name->offset, "expected from 1 to %d subscripts", BASALT_MAX_ARRAY_RANK);
    else if (array->bounds.first)
        binder_fail(b, name->offset, "Array already dimensioned: %.40s", array->name);
    else if (array->rank && array->rank != name->operands.count)
        binder_fail(b, name->offset, "Wrong number of dimensions: %.40s has %u", array->name,
                    array->rank);
    array->rank = name->operands.count;
    b->has_array = true;
    if (is_new && is_constant && !node->is_dynamic && *node->word == 'D' && !is_automatic(array)) {
        array->bounds = name->operands;
        return;
    }
    note_usage(b, array, IS_WRITTEN);
    make_reference(b, name, (Reference){array, array->type, 0, false});
    node->list = add_expr(node->list, name);
}

static void bind_dim(Binder *b, Node *node, const Declaration *declaration) {
    const Spelling name = spelling_of(b, declaration->name);
    const DataType *type = type_of_declaration(b, declaration);
    Routine *scope = b->routine->kind == ROUTINE_DEF ? b->module->main : b->routine;
    Variable *variable = find_variable(b, name);
    const bool is_new = !variable;
    if (find_constant(b, name) ||
        (variable && !name.is_array &&
         (variable->is_declared_as || declaration->type ||
          variable->owner != (scope == b->module->main ? NULL : scope) || variable->is_parameter) &&
         !variable->position))
        binder_fail(b, name.offset, "Duplicate definition: %.40s", name.base);
    if (variable)
        require_same_type(b, variable, declaration, type);
    else
        variable = declare_variable(b, scope, name, type, declaration->type);
    variable->is_shared |= node->is_shared;
    if (name.is_array)
        bind_dimensions(b, node, variable, declaration->name, is_new);
}

// In these an array has no bounds, though it may have a number that nothing needs.
static Variable *find_or_declare(Binder *b, Routine *scope, const Declaration *declaration) {
    const Spelling name = spelling_of(b, declaration->name);
    const DataType *type = type_of_declaration(b, declaration);
    Variable *variable = find_in_scope(b, scope, name);
    if (!variable)
        return declare_variable(b, scope, name, type, declaration->type);
    require_same_type(b, variable, declaration, type);
    return variable;
}

static void bind_sharing(Binder *b, const Node *node, const Declaration *declaration) {
    Routine *main = b->module->main;
    const bool is_static = strcmp(node->word, "STATIC") == 0;
    Variable *own = find_in_scope(b, b->routine, spelling_of(b, declaration->name));
    Variable *variable = find_or_declare(b, is_static ? b->routine : main, declaration);
    if (*node->word == 'C') {
        variable->is_shared |= node->is_shared;
        variable->position = ++b->common_count;
        variable->usage |= IS_READ | IS_WRITTEN;
    } else if (own && (own != variable || own->is_parameter)) {
        binder_fail(b, declaration->name->offset, "Duplicate definition: %.40s", own->name);
    } else if (is_static) {
        variable->is_static = true;
    } else {
        enter_variable(b, b->routine, variable);
    }
}

void bind_declarations(Binder *b, Node *node) {
    const bool is_in_main = b->routine == b->module->main, is_dim = strstr(node->word, "DIM");
    if (!is_in_main && (node->is_shared || *node->word == 'C'))
        binder_fail(b, node->location.offset, "%s%s is illegal in a procedure", node->word,
                    node->is_shared ? " SHARED" : "");
    if (is_in_main && *node->word == 'S') {
        binder_fail(b, node->location.offset, "%s is illegal outside a procedure", node->word);
        return;
    }
    for (const Declaration *item = node->declarations.first; item; item = item->next)
        if (is_dim)
            bind_dim(b, node, item);
        else
            bind_sharing(b, node, item);
}

void bind_constant(Binder *b, const Node *node) {
    const Spelling name = spelling_of(b, node->target);
    Expr *value = node->value;
    bind_value(b, value);
    if (!fold_constant(b, value))
        binder_fail(b, value->offset,
                    "Invalid constant: expected only literals, constants and operators");
    if (name.mark)
        require_kind(b, value, name.mark == '$');
    if (name.mark && value->kind == EXPR_NUMBER && name.mark != '$')
        convert_constant(b, value, kind_of_name(node->target->text.bytes));
    const Variable *other = find_constant(b, name);
    if ((other && other->owner == (b->routine == b->module->main ? NULL : b->routine)) ||
        find_in_scope(b, b->routine, name) || find_routine(b, name.base))
        binder_fail(b, name.offset, "Duplicate definition: %.40s", name.base);
    Variable *constant = new_variable(b, b->routine == b->module->main ? NULL : b->routine,
                                      name.base, type_of_kind(value->number_kind));
    constant->constant = value;
    constant->is_static = true;
    enter_variable(b, b->routine, constant);
}

void bind_signature(Binder *b, Routine *routine) {
    b->node = routine->header;
    b->routine = routine;
    for (const Declaration *item = b->node->declarations.first; item && routine->is_defined;
         item = item->next) {
        const Spelling name = spelling_of(b, item->name);
        const DataType *type = type_of_declaration(b, item);
        if (find_in_scope(b, routine, name))
            binder_fail(b, name.offset, "Duplicate definition: %.40s", name.base);
        if (type->leaves.items->width > 0 && !is_record(type))
            binder_fail(b, name.offset, "a parameter cannot be a fixed string");
        Variable *parameter = declare_variable(b, routine, name, type, item->type);
        parameter->is_parameter = true;
        parameter->is_static = false;
        parameter->is_by_value =
            !name.is_array && (item->is_by_value || routine->kind == ROUTINE_DEF);
        parameter->position = PUSH(b->arena, routine->parameters, parameter);
    }
    const Spelling name = spelling_of(b, b->node->target);
    if (routine->kind == ROUTINE_SUB && name.mark)
        binder_fail(b, name.offset, "the name of a SUB cannot end in '%c'", name.mark);
    if (routine->kind != ROUTINE_SUB) {
        routine->result = new_variable(b, routine, "", type_of_spelling(b, name));
        routine->result->is_static = false;
    }
}
