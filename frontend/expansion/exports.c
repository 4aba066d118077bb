// The way in for a host that calls a procedure by name. See Export in frontend/syntax/ast.h.
#include "frontend/expansion/expander.h"

static bool may_export(const Routine *routine) {
    for (uint32_t i = 0; i < routine->parameters.count; i++)
        if (routine->parameters.items[i]->is_array || is_record(routine->parameters.items[i]->type))
            return false;
    return routine->is_defined;
}

static ExportedValue describe(const Variable *variable) {
    return (ExportedValue){variable->name, variable->type->leaves.items->kind,
                           variable->usage & IS_WRITTEN && !variable->is_by_value};
}

static void emit_exchange(Expander *x, const Instance *callee, const Variable *variable,
                          uint32_t position, bool is_inward) {
    const Place place = place_of_variable(x, callee, variable);
    const Expr *own = leaf_of(x, &place, 0),
               *outer = flat_variable(x, arena_format(x->arena, EXPORTED_VALUE, position),
                                      own->is_text ? BASALT_KIND_TEXT : BASALT_KIND_DOUBLE);
    emit_let(x, is_inward ? own : outer, is_inward ? outer : own);
}

static void emit_export(Expander *x, const Routine *routine) {
    const Instance *callee = plain_instance(x, routine);
    Export export = {.name = routine->name, .is_function = routine->result != NULL};
    for (uint32_t i = 0; i < routine->parameters.count; i++) {
        PUSH(x->arena, export.parameters, describe(routine->parameters.items[i]));
        emit_exchange(x, callee, routine->parameters.items[i], i + 1, true);
    }
    emit_gosub(x,
               (Statement){.kind = STATEMENT_GOSUB, .list = one_expr(flat_line(x, callee->entry))});
    for (uint32_t i = 0; i < routine->parameters.count; i++)
        emit_exchange(x, callee, routine->parameters.items[i], i + 1, false);
    if (routine->result) {
        export.result = describe(routine->result);
        emit_exchange(x, callee, routine->result, 0, false);
    }
    PUSH(x->arena, x->unit->exports, export);
}

void emit_exports(Expander *x) {
    for (uint32_t i = FIRST_PROCEDURE; i < x->module->routines.count; i++) {
        const Routine *routine = x->module->routines.items[i];
        const Mark next = new_marks(x, 1);
        const Expr *choice = flat_variable(x, EXPORTED_CHOICE, BASALT_KIND_DOUBLE);
        if (!may_export(routine))
            continue;
        begin_node(x, routine->header, routine->header->location);
        emit_unless(x,
                    flat_operation(x, OPERATOR_EQUAL, choice,
                                   flat_number(x, x->unit->exports.count + 1, BASALT_KIND_DOUBLE)),
                    next);
        emit_let(x, choice, flat_number(x, 0, BASALT_KIND_DOUBLE));
        emit_export(x, routine);
        begin_node(x, NULL, (Location){NO_INDEX, 0});
        emit(x, STATEMENT_END);
        place_mark(x, next);
    }
}
