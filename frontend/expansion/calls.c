// Calls of procedures, and how their arguments get to them.
//
// An argument that is passed by reference is copied in and out wherever nobody could tell. Where
// somebody could, the call goes to a copy of the procedure that names the argument itself.
#include "frontend/expansion/expander.h"
#include "support/ascii.h"

// In statements. To copy a long string for one so short would be most of the call's work.
enum { SHORT_ROUTINE = 40 };

typedef enum Passage {
    PASSAGE_VALUE,
    PASSAGE_COPY,  // in, and out again if it may have changed; an array is moved
    PASSAGE_BOUND, // the callee uses the place itself
    PASSAGE_SAME   // as an earlier argument, whose parameter stands for both
} Passage;

typedef struct Passing {
    const Variable *parameter;
    Passage passage;
    Place place;
    Expr *value;
    uint32_t earlier;
} Passing;

typedef struct Call {
    Expander *x;
    const Routine *routine;
    Passing *passings;
    uint32_t count;
    bool is_recursive, is_for_handlers;
    const Instance *callee;
} Call;

// Pairs of a target and its value.
typedef struct Moves {
    ExprList targets, values;
} Moves;

Expr *open_calls(Expander *x) {
    return flat_variable(x, "0OPEN", BASALT_KIND_LONG);
}

Expr *recursion_depth(Expander *x) {
    return flat_variable(x, "0DEPTH", BASALT_KIND_LONG);
}

void emit_gosub(Expander *x, Statement call) {
    if (x->module->has_resume_label)
        emit_step(x, open_calls(x), 1);
    Statement *statement = emit(x, call.kind);
    statement->value = call.value;
    statement->list = call.list;
    if (x->module->has_resume_label)
        emit_step(x, open_calls(x), -1);
}

static void work_out_arguments(Call *call, const Expr *expr) {
    const Expr *last_call = NULL;
    Passing *passing = call->passings;
    FOR_EACH_EXPR (argument, expr->operands)
        last_call = has_call(argument) ? argument : last_call;
    FOR_EACH_EXPR (argument, expr->operands) {
        last_call = argument == last_call ? NULL : last_call;
        passing->parameter = call->routine->parameters.items[passing - call->passings];
        if (argument->kind == EXPR_REFERENCE) {
            passing->place = place_of_reference(call->x, argument, true);
            passing->passage = PASSAGE_COPY;
        } else {
            passing->value = expand_value(call->x, argument);
            passing->value =
                last_call ? hold(call->x, passing->value, argument->number_kind) : passing->value;
        }
        if (passing->parameter->is_by_value && !passing->value)
            *passing = (Passing){.parameter = passing->parameter,
                                 .value = leaf_of(call->x, &passing->place, 0)};
        passing++;
    }
}

static bool overlap(const Place *a, const Place *b) {
    return a->name && b->name && a->is_array == b->is_array && strcmp(a->name, b->name) == 0 &&
           a->first_leaf < b->first_leaf + b->type->leaves.count &&
           b->first_leaf < a->first_leaf + a->type->leaves.count;
}

static bool is_same_variable(const Place *a, const Place *b) {
    return overlap(a, b) && a->type == b->type && !a->subscripts.first && !b->subscripts.first;
}

// The callee, or a handler that interrupts it, may reach the argument by its own name.
static bool is_seen_otherwise(const Call *call, const Passing *passing) {
    const Module *module = call->x->module;
    const Variable *variable = passing->place.variable;
    const Usage own = passing->parameter->usage,
                other = is_automatic(variable) ? 0
                                               : call->routine->usage[variable->number] |
                                                     module->handlers->usage[variable->number];
    const bool may_change = own & IS_WRITTEN || passing->place.is_whole_array;
    return (may_change ? other != 0 : other & IS_WRITTEN) || variable->usage & IS_ADDRESSED ||
           (may_change && module->has_resume_label);
}

// An earlier or a later argument that a change to either would show in; or NULL.
static const Passing *find_alias(const Call *call, const Passing *passing) {
    for (const Passing *other = call->passings; other < call->passings + call->count; other++)
        if (other != passing && overlap(&passing->place, &other->place) &&
            ((passing->parameter->usage | other->parameter->usage) & IS_WRITTEN ||
             passing->place.is_whole_array || other->place.is_whole_array))
            return other;
    return NULL;
}

// A recursion makes the caller's own variables anew, and a fixed string would cut what it is given.
static bool may_bind(const Call *call, const Passing *passing) {
    const Variable *variable = passing->place.variable;
    return !(is_automatic(variable) && variable->owner->component == call->routine->component) &&
           (passing->place.type->size == passing->parameter->type->size ||
            passing->place.is_whole_array);
}

// Elements overlap only if their subscripts turn out the same.
static void refuse_overlap(Expander *x, const Place *a, const Place *b) {
    const Mark apart = new_marks(x, 1);
    for (const Expr *i = a->subscripts.first, *k = b->subscripts.first; i && k;
         i = i->next, k = k->next)
        emit_unless(x, flat_operation(x, OPERATOR_EQUAL, i, k), apart);
    emit_fault(x, BASALT_FAULT_UNTRAPPABLE,
               "a recursion cannot be given two parts of one local array or record that overlap");
    place_mark(x, apart);
}

static void choose_passage(const Call *call, Passing *passing, bool has_room) {
    Expander *x = call->x;
    const Passing *alias = find_alias(call, passing);
    const bool is_bulky = passing->place.is_whole_array || is_record(passing->place.type) ||
                          (passing->place.type->size == 0 && call->routine->size <= SHORT_ROUTINE);
    if (may_bind(call, passing)) {
        if (alias || is_seen_otherwise(call, passing) || (is_bulky && has_room) ||
            (passing->place.is_whole_array && passing->place.type->leaves.items->width))
            passing->passage = PASSAGE_BOUND;
    } else if (alias && is_same_variable(&alias->place, &passing->place)) {
        while (!is_same_variable(&call->passings[passing->earlier].place, &passing->place))
            passing->earlier++;
        passing->passage =
            call->passings + passing->earlier < passing ? PASSAGE_SAME : PASSAGE_COPY;
    } else if (alias && passing->place.type->size == passing->parameter->type->size) {
        for (const Passing *other = alias; other < call->passings + call->count; other++)
            if (other != passing && overlap(&passing->place, &other->place))
                refuse_overlap(x, &passing->place, &other->place);
    }
}

static const char *key_of(const Call *call) {
    Buffer key = {0};
    buffer_format(call->x->arena, &key, "%u %d", call->routine->number, call->is_for_handlers);
    for (const Passing *p = call->passings; p < call->passings + call->count; p++)
        if (p->passage == PASSAGE_BOUND)
            buffer_format(call->x->arena, &key, " %ld=%s/%u/%d/%u/%u", (long)(p - call->passings),
                          p->place.name, p->place.variable->number, p->place.is_whole_array,
                          p->place.first_leaf, p->place.subscripts.count);
        else if (p->passage == PASSAGE_SAME)
            buffer_format(call->x->arena, &key, " %ld=%u", (long)(p - call->passings), p->earlier);
    return key.items;
}

static void bind_parameter(const Call *call, Instance *instance, const Passing *passing) {
    Expander *x = call->x;
    Place place = passing->place;
    if (passing->passage == PASSAGE_SAME)
        place = place_of_variable(x, instance, call->passings[passing->earlier].parameter);
    place.subscripts = no_exprs();
    for (uint32_t i = 0; i < passing->place.subscripts.count; i++)
        place.subscripts =
            add_expr(place.subscripts,
                     flat_variable(x,
                                   arena_format(x->arena, "%s:%s:%u", prefix_of(x, instance),
                                                passing->parameter->name, i + 1),
                                   BASALT_KIND_LONG));
    instance->bound[passing->parameter->position] = place;
}

static Instance *instance_for(const Call *call) {
    Expander *x = call->x;
    const char *key = key_of(call);
    const uint32_t index = names_find(&x->instance_index, key);
    if (index != NO_INDEX)
        return x->instances.items[index];
    Instance *instance = NEW(x->arena, Instance);
    *instance = (Instance){call->routine,
                           call->is_for_handlers,
                           NEW_ARRAY(x->arena, Place, call->routine->parameters.count),
                           new_marks(x, 1),
                           new_marks(x, 1),
                           new_marks(x, call->routine->labels.count)};
    for (const Passing *p = call->passings; p < call->passings + call->count; p++)
        if (p->passage >= PASSAGE_BOUND)
            bind_parameter(call, instance, p);
    if (x->copies[call->routine->number]++ > 0)
        x->growth_left -=
            call->routine->size < x->growth_left ? call->routine->size : x->growth_left;
    names_put(x->arena, &x->instance_index, key, PUSH(x->arena, x->instances, instance));
    return instance;
}

Instance *plain_instance(Expander *x, const Routine *routine) {
    return instance_for(&(Call){.x = x, .routine = routine, .passings = &(Passing){0}});
}

static void add_move(Moves *moves, Expr *target, Expr *value) {
    moves->targets = add_expr(moves->targets, target);
    moves->values = add_expr(moves->values, value);
}

// The numbers and strings that go in, or those that come out.
static Moves moves_of(const Call *call, bool is_inward) {
    Expander *x = call->x;
    Moves moves = {no_exprs(), no_exprs()};
    for (const Passing *p = call->passings; p < call->passings + call->count; p++) {
        const Place own = place_of_variable(x, call->callee, p->parameter);
        const Expr *subscript = p->place.subscripts.first;
        bool is_changed = p->parameter->usage & IS_WRITTEN;
        for (const Passing *other = p; other < call->passings + call->count; other++)
            is_changed |= other->passage == PASSAGE_SAME && call->passings + other->earlier == p;
        if (p->passage == PASSAGE_VALUE && is_inward)
            add_move(&moves, leaf_of(x, &own, 0), copy_expr(x->arena, p->value));
        for (const Expr *holder = p->passage == PASSAGE_BOUND && is_inward ? own.subscripts.first
                                                                           : NULL;
             holder && subscript; holder = holder->next, subscript = subscript->next)
            add_move(&moves, copy_expr(x->arena, holder), copy_expr(x->arena, subscript));
        for (uint32_t i = 0; p->passage == PASSAGE_COPY && !own.is_array &&
                             (is_inward || is_changed) && i < own.type->leaves.count;
             i++)
            add_move(&moves, leaf_of(x, is_inward ? &own : &p->place, i),
                     leaf_of(x, is_inward ? &p->place : &own, i));
    }
    return moves;
}

// In a recursion the two sides may be the same variables, so all are read before any is set.
static void read_values(const Call *call, Moves *moves) {
    ExprList held = no_exprs();
    const Expr *value = moves->values.first;
    for (const Expr *target = call->is_recursive ? moves->targets.first : NULL; target;
         target = target->next, value = value->next) {
        held = add_expr(held, new_temporary(call->x, target->number_kind));
        emit_let(call->x, held.last, value);
    }
    moves->values = call->is_recursive ? held : moves->values;
}

static void set_targets(Expander *x, const Moves *moves) {
    const Expr *value = moves->values.first;
    for (const Expr *target = moves->targets.first; target;
         target = target->next, value = value->next)
        emit_let(x, target, value);
}

static ExprList add_leaves(Expander *x, ExprList list, const Place *place) {
    for (uint32_t i = 0; i < place->type->leaves.count; i++)
        list = add_expr(list, leaf_of(x, place, i));
    return list;
}

// The arrays that are moved, on the caller's side or on the callee's.
static ExprList moved_arrays(const Call *call, bool are_parameters) {
    ExprList arrays = no_exprs();
    for (const Passing *p = call->passings; p < call->passings + call->count; p++) {
        const Place place =
            are_parameters ? place_of_variable(call->x, call->callee, p->parameter) : p->place;
        if (p->passage == PASSAGE_COPY && p->parameter->is_array)
            arrays = add_leaves(call->x, arrays, &place);
    }
    return arrays;
}

static bool is_argument(const Call *call, const Place *array) {
    for (const Passing *p = call->passings; p < call->passings + call->count; p++)
        if (p->place.is_whole_array && overlap(array, &p->place))
            return true;
    return false;
}

// The caller's arrays, or else its other variables, that a recursion would overwrite.
static ExprList own_variables(const Call *call, bool are_arrays) {
    Expander *x = call->x;
    const Variables *locals = &x->instance->routine->locals;
    ExprList list = no_exprs();
    for (uint32_t i = 0; call->is_recursive && i < locals->count; i++) {
        const Variable *variable = locals->items[i];
        const Place place = place_of_variable(x, x->instance, variable);
        if (place.variable == variable && is_automatic(variable) &&
            variable->is_array == are_arrays && !is_argument(call, &place))
            list = add_leaves(x, list, &place);
        FOR_EACH_EXPR (subscript, are_arrays ? no_exprs() : place.subscripts)
            list = add_expr(list, copy_expr(x->arena, subscript));
    }
    FOR_EACH_EXPR (held, are_arrays || !call->is_recursive ? no_exprs() : x->held)
        list = add_expr(list, copy_expr(x->arena, held));
    return list;
}

static void emit_stashing(Expander *x, StatementKind kind, ExprList arrays) {
    if (arrays.first)
        emit(x, kind)->list = arrays;
}

static Expr *slot_of(Expander *x, const Expr *variable) {
    Expr *slot = flat_call(x, arena_format(x->arena, "0SAVED:%s", variable->text.bytes),
                           FLAT_LIST(x, recursion_depth(x)));
    slot->is_bound = true;
    if (names_find(&x->unit->arrays.index, slot->text.bytes) == NO_INDEX) {
        names_put(x->arena, &x->unit->arrays.index, slot->text.bytes,
                  PUSH(x->arena, x->unit->arrays.list,
                       (Symbol){.name = slot->text.bytes, .is_text = slot->is_text}));
        x->stacks = add_expr(x->stacks, copy_expr(x->arena, slot));
    }
    return slot;
}

static void save_variables(const Call *call, ExprList variables) {
    Expander *x = call->x;
    const Mark has_room = new_marks(x, 1);
    emit_unless(x,
                flat_operation(x, OPERATOR_AT_LEAST, recursion_depth(x),
                               flat_number(x, BASALT_MAX_RECURSION, BASALT_KIND_LONG)),
                has_room);
    emit_fault(x, BASALT_FAULT_STACK,
               arena_format(x->arena, "the recursion is too deep (the limit is %d calls)",
                            BASALT_MAX_RECURSION));
    place_mark(x, has_room);
    FOR_EACH_EXPR (variable, variables)
        emit_let(x, slot_of(x, variable), variable);
    emit_step(x, recursion_depth(x), 1);
}

static void restore_variables(Expander *x, ExprList variables) {
    emit_step(x, recursion_depth(x), -1);
    FOR_EACH_EXPR (variable, variables)
        emit_let(x, variable, slot_of(x, variable));
}

static Expr *take_result(const Call *call) {
    Expander *x = call->x;
    if (!call->routine->result)
        return NULL;
    const Place place = place_of_variable(x, call->callee, call->routine->result);
    Expr *result = new_temporary(x, place.type->leaves.items->kind);
    emit_let(x, result, leaf_of(x, &place, 0));
    return result;
}

static Expr *emit_call(const Call *call) {
    Expander *x = call->x;
    const ExprList saved = own_variables(call, false);
    Moves inward = moves_of(call, true), outward = moves_of(call, false);
    read_values(call, &inward);
    if (call->is_recursive)
        save_variables(call, saved);
    set_targets(x, &inward);
    emit_stashing(x, STATEMENT_STASH, own_variables(call, true));
    emit_stashing(x, STATEMENT_STASH, moved_arrays(call, false));
    emit_stashing(x, STATEMENT_UNSTASH, moved_arrays(call, true));
    emit_gosub(x, (Statement){.kind = STATEMENT_GOSUB,
                              .list = one_expr(flat_line(x, call->callee->entry))});
    emit_stashing(x, STATEMENT_STASH, moved_arrays(call, true));
    emit_stashing(x, STATEMENT_UNSTASH, moved_arrays(call, false));
    emit_stashing(x, STATEMENT_UNSTASH, own_variables(call, true));
    Expr *result = take_result(call);
    read_values(call, &outward);
    if (call->is_recursive)
        restore_variables(x, saved);
    set_targets(x, &outward);
    return result;
}

Expr *expand_call(Expander *x, const Expr *call_expr) {
    const Routine *routine = x->module->routines.items[call_expr->index];
    if (!routine->is_defined)
        return expand_missing(x, call_expr);
    Call call = {x,
                 routine,
                 NEW_ARRAY(x->arena, Passing, routine->parameters.count),
                 routine->parameters.count,
                 routine->component == x->instance->routine->component,
                 x->instance->is_for_handlers || x->node->is_in_handler || x->is_interrupting,
                 NULL};
    Expr *const last_held = x->held.last;
    const uint32_t held_count = x->held.count;
    work_out_arguments(&call, call_expr);
    const bool has_room = x->copies[routine->number] == 0 || routine->size <= x->growth_left;
    for (Passing *passing = call.passings; passing < call.passings + call.count; passing++)
        if (passing->passage == PASSAGE_COPY)
            choose_passage(&call, passing, has_room);
    call.callee = instance_for(&call);
    Expr *result = emit_call(&call);
    // What the arguments held is of no more use.
    x->held = last_held ? (ExprList){x->held.first, last_held, held_count} : no_exprs();
    if (last_held)
        last_held->next = NULL;
    if (result)
        x->held = add_expr(x->held, copy_expr(x->arena, result));
    return result;
}
