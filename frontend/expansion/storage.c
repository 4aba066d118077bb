// Making, clearing and erasing variables and arrays.
#include "frontend/expansion/expander.h"

static void emit_dim(Expander *x, Place place, ExprList bounds, Lifetime lifetime) {
    ExprList arrays = no_exprs();
    place.subscripts = bounds;
    for (uint32_t i = 0; i < place.type->leaves.count; i++)
        arrays = add_expr(arrays, leaf_of(x, &place, i));
    Statement *statement = emit(x, STATEMENT_DIM);
    statement->list = arrays;
    statement->lifetime = lifetime;
}

void expand_dim(Expander *x, const Node *node) {
    FOR_EACH_EXPR (array, node->list) {
        const Place place =
            place_of_variable(x, x->instance, reference_of(x->module, array)->variable);
        ExprList bounds = no_exprs();
        FOR_EACH_EXPR (range, array->operands) {
            Expr flat = *range;
            flat.operands = no_exprs();
            FOR_EACH_EXPR (end, range->operands)
                flat.operands =
                    add_expr(flat.operands, hold(x, expand_value(x, end), BASALT_KIND_LONG));
            bounds = add_expr(bounds, copy_expr(x->arena, &flat));
        }
        emit_dim(x, place, bounds, *node->word == 'R' ? LIFETIME_RENEWED : LIFETIME_DYNAMIC);
    }
}

static void emit_erase(Expander *x, const Place *array) {
    for (uint32_t i = 0; i < array->type->leaves.count; i++)
        emit(x, STATEMENT_ERASE)->list = one_expr(leaf_of(x, array, i));
}

void expand_erase(Expander *x, const Node *node) {
    FOR_EACH_EXPR (array, node->list) {
        const Place place = place_of_reference(x, array, false);
        emit_erase(x, &place);
    }
}

// A fixed string starts with zeroes in all its places.
static Expr *first_value(Expander *x, const Expr *leaf) {
    if (leaf->width > 0)
        return flat_call(x, "ZEROES$", one_expr(flat_number(x, leaf->width, BASALT_KIND_LONG)));
    return leaf->is_text ? flat_text(x, BASALT_TEXT("")) : flat_number(x, 0, leaf->number_kind);
}

void emit_entrance(Expander *x) {
    const Variables *locals = &x->instance->routine->locals;
    for (uint32_t i = 0; i < locals->count; i++) {
        const Variable *variable = locals->items[i];
        if (!is_automatic(variable) || variable->is_parameter || variable->is_hidden)
            continue;
        const Place place = place_of_variable(x, x->instance, variable);
        if (variable->is_array)
            emit_erase(x, &place);
        for (uint32_t k = 0; !variable->is_array && k < place.type->leaves.count; k++)
            emit_let(x, leaf_of(x, &place, k), first_value(x, leaf_of(x, &place, k)));
    }
}

// A prompt or an earlier program may have left values, which stay.
static void prepare_variable(Expander *x, const Variable *variable) {
    const Place place = place_of_variable(x, x->instance, variable);
    begin_node(x, NULL, variable->first_use);
    if (variable->bounds.first)
        emit_dim(x, place, variable->bounds, LIFETIME_STATIC);
    for (uint32_t i = 0;
         i < place.type->leaves.count && (variable->position || !variable->is_array); i++) {
        const Expr *leaf =
            variable->position || place.type->leaves.items[i].width ? leaf_of(x, &place, i) : NULL;
        if (leaf && leaf->width > 0 && !variable->is_array)
            emit_let(x, leaf, flat_call(x, "JOIN$", FLAT_LIST(x, leaf, first_value(x, leaf))));
    }
}

void emit_preparation(Expander *x) {
    const Module *module = x->module;
    begin_node(x, NULL, (Location){NO_INDEX, 0});
    place_mark(x, x->preparation);
    const uint32_t first = x->unit->statements.count;
    for (uint32_t i = 0; i < module->variables.count; i++)
        if (!is_automatic(module->variables.items[i]) && !module->variables.items[i]->constant)
            prepare_variable(x, module->variables.items[i]);
    FOR_EACH_EXPR (stack, x->stacks) {
        begin_node(x, NULL, (Location){0, 0});
        Statement *statement = emit(x, STATEMENT_DIM);
        statement->list = FLAT_LIST(x, stack);
        statement->list.first->operands =
            one_expr(flat_number(x, BASALT_MAX_RECURSION, BASALT_KIND_LONG));
        statement->lifetime = LIFETIME_STATIC;
    }
    begin_node(x, NULL, (Location){NO_INDEX, 0});
    emit(x, STATEMENT_RETURN);
    for (uint32_t i = first; i < x->unit->statements.count; i++)
        x->unit->statements.items[i].is_implied = true;
    for (uint32_t i = 0; i < module->data.count; i++) {
        begin_node(x, module->data.items[i], module->data.items[i]->location);
        place_mark(x, x->first_datum + i);
        emit(x, STATEMENT_DATA)->list = module->data.items[i]->list;
    }
    begin_node(x, NULL, (Location){NO_INDEX, 0});
    place_mark(x, x->first_datum + module->data.count);
    emit(x, STATEMENT_END);
}
