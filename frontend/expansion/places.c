// Variables and expressions. A call in an expression becomes statements before it.
#include "frontend/expansion/expander.h"
#include "support/ascii.h"

const char *prefix_of(const Expander *x, const Instance *instance) {
    return arena_format(x->arena, "%s%s", instance->routine->name,
                        instance->is_for_handlers ? ":0" : "");
}

// CHAIN hands on what is in COMMON by its position.
static bool is_chained(const Expander *x) {
    const Names *live = x->unit->settings.live_variables;
    for (uint32_t i = 0; live && !x->module->has_chain && i < live->capacity; i++)
        if (live->slots[i].name && match_prefix(live->slots[i].name, "COMMON:"))
            return true;
    return x->module->has_chain;
}

Place place_of_variable(Expander *x, const Instance *instance, const Variable *variable) {
    if (variable->is_parameter && instance->bound[variable->position].name)
        return instance->bound[variable->position];
    const char *name = variable->name;
    if (variable->owner)
        name = arena_format(x->arena, "%s:%s",
                            variable->is_static ? variable->owner->name : prefix_of(x, instance),
                            name);
    else if (variable->position && is_chained(x))
        name = arena_format(x->arena, "COMMON:%u", variable->position);
    return (Place){variable, name,       variable->type,     variable->type,
                   0,        no_exprs(), variable->is_array, variable->is_array};
}

Place place_of_reference(Expander *x, const Expr *reference, bool is_lasting) {
    const Reference part = *reference_of(x->module, reference);
    Place place = place_of_variable(x, x->instance, part.variable);
    place.first_leaf += part.first_leaf;
    place.type = part.type;
    place.is_whole_array = part.is_whole_array;
    if (!reference->operands.first)
        return place;
    const ExprList subscripts = expand_list(x, reference->operands);
    place.subscripts = is_lasting ? no_exprs() : subscripts;
    FOR_EACH_EXPR (subscript, is_lasting ? subscripts : no_exprs())
        place.subscripts = add_expr(place.subscripts, hold(x, subscript, BASALT_KIND_LONG));
    return place;
}

static const char *name_of_leaf(const Expander *x, const Place *place, const Leaf *leaf) {
    // A dot would let the field of an array pass for an array with a dot in its name.
    return *leaf->path ? arena_format(x->arena, "%s%s%s", place->name, place->is_array ? ":" : ".",
                                      leaf->path + 1)
                       : place->name;
}

// All the leaves of what has an address get their symbols at once, since they share its bytes.
static void declare_leaves(Expander *x, const Place *place) {
    const Variable *variable = place->variable;
    Symbols *symbols = place->is_array ? &x->unit->arrays : &x->unit->variables;
    const char *leader = NULL;
    for (uint32_t i = 0; i < place->whole->leaves.count; i++) {
        const Leaf *leaf = &place->whole->leaves.items[i];
        const char *name = flat_variable(x, name_of_leaf(x, place, leaf), leaf->kind)->text.bytes;
        if (names_find(&symbols->index, name) != NO_INDEX)
            return;
        leader = leader ? leader : name;
        names_put(x->arena, &symbols->index, name,
                  PUSH(x->arena, symbols->list,
                       (Symbol){.name = name,
                                .is_text = leaf->kind == BASALT_KIND_TEXT,
                                .is_set = true,
                                .is_common = variable->position && !variable->is_parameter,
                                .is_addressed = (variable->usage & IS_ADDRESSED) != 0,
                                .part = {leader, leaf->offset, leaf->width, place->whole->size}}));
    }
}

Expr *leaf_of(Expander *x, const Place *place, uint32_t leaf) {
    const Leaf *part = &place->whole->leaves.items[place->first_leaf + leaf];
    Expr *expr = flat_variable(x, name_of_leaf(x, place, part), part->kind);
    if (place->variable)
        declare_leaves(x, place);
    FOR_EACH_EXPR (subscript, place->subscripts)
        expr->operands = add_expr(expr->operands, copy_expr(x->arena, subscript));
    expr->has_parentheses = expr->operands.first != NULL;
    expr->width = (uint16_t)part->width;
    return expr;
}

Expr *new_temporary(Expander *x, BasaltKind kind) {
    // Those of a program that has stopped must keep their values.
    return flat_variable(
        x,
        arena_format(x->arena, "%u%c", ++x->temporary_count, x->unit->settings.scope ? 'U' : 'T'),
        kind);
}

Expr *hold(Expander *x, Expr *value, BasaltKind kind) {
    if ((value->kind == EXPR_NUMBER && value->number_kind == kind) || value->kind == EXPR_STRING)
        return copy_expr(x->arena, value);
    FOR_EACH_EXPR (held, value->is_bound && !value->has_parentheses ? x->held : no_exprs())
        if (strcmp(held->text.bytes, value->text.bytes) == 0 && held->number_kind == kind)
            return copy_expr(x->arena, held);
    Expr *temporary = new_temporary(x, kind);
    emit_let(x, temporary, value);
    x->held = add_expr(x->held, copy_expr(x->arena, temporary));
    return temporary;
}

bool has_call(const Expr *expr) {
    bool is_found = expr && expr->kind == EXPR_CALL;
    for (const Expr *operand = expr ? expr->operands.first : NULL; operand && !is_found;
         operand = operand->next)
        is_found = has_call(operand);
    return is_found;
}

static bool is_value(const Expander *x, const Expr *item) {
    return item->kind != EXPR_COMMA && item->kind != EXPR_SEMICOLON &&
           !(item->builtin && item->builtin->construct.traits & PRINT_ITEM) &&
           !(item->kind == EXPR_REFERENCE && reference_of(x->module, item)->is_whole_array);
}

// What comes before a call is worked out before it. `roles` says which items a service changes.
static ExprList expand_items(Expander *x, ExprList list, const Argument *roles) {
    const Expr *last_call = NULL;
    ExprList flat = no_exprs();
    FOR_EACH_EXPR (item, list)
        last_call = has_call(item) ? item : last_call;
    FOR_EACH_EXPR (item, list) {
        while (roles && !roles->expr)
            roles++;
        const bool is_place = roles && is_one_of(roles++->letter, "vwrtuk");
        last_call = item == last_call ? NULL : last_call;
        Expr *value = NULL;
        if (is_place) {
            const Place place = place_of_reference(x, item, last_call != NULL);
            value = leaf_of(x, &place, 0);
        } else {
            value = expand_value(x, item);
        }
        value->offset = item->offset;
        flat = add_expr(flat, last_call && !is_place && is_value(x, item)
                                  ? hold(x, value, item->number_kind)
                                  : value);
    }
    return flat;
}

ExprList expand_list(Expander *x, ExprList list) {
    return expand_items(x, list, NULL);
}

Expr *expand_value(Expander *x, const Expr *expr) {
    if (!expr)
        return NULL;
    if (expr->kind == EXPR_CALL)
        return expand_call(x, expr);
    if (expr->kind == EXPR_GROUP)
        return expand_value(x, expr->operands.first);
    if (expr->kind == EXPR_REFERENCE) {
        const Place place = place_of_reference(x, expr, false);
        return leaf_of(x, &place, 0);
    }
    Expr flat = *expr;
    flat.operands = expand_items(x, expr->operands, expr->arguments.items);
    return copy_expr(x->arena, &flat);
}
