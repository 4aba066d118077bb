// Calls of what the program does not define: a library's routines, and machine code.
#include "frontend/expansion/expander.h"
#include "support/ascii.h"

enum { MOUSE_INTERRUPT = 0x33, REGISTER_COUNT = 4 };

static bool has_registers(const Expander *x, const Expr *argument) {
    const DataType *type =
        argument->kind == EXPR_REFERENCE ? reference_of(x->module, argument)->type : NULL;
    for (uint32_t i = 0; type && i < REGISTER_COUNT; i++)
        if (i >= type->leaves.count || type->leaves.items[i].kind != BASALT_KIND_INTEGER)
            return false;
    return type && !reference_of(x->module, argument)->is_whole_array;
}

static bool may_be_for_mouse(const Expander *x, const Expr *call) {
    const Expr *number = call->operands.first;
    if (!is_listed(text_of(x->module->routines.items[call->index]->name), "INTERRUPT INTERRUPTX") ||
        call->operands.count != 3 || number->is_text || !has_registers(x, number->next) ||
        !has_registers(x, number->next->next))
        return false;
    const Expr *value = number->kind == EXPR_GROUP ? number->operands.first : number;
    return value->kind != EXPR_NUMBER || value->number == MOUSE_INTERRUPT;
}

static void expand_interrupt(Expander *x, const Expr *call) {
    ExprList parts = one_expr(hold(x, expand_value(x, call->operands.first), BASALT_KIND_INTEGER));
    const Place in = place_of_reference(x, call->operands.first->next, true),
                out = place_of_reference(x, call->operands.last, true);
    for (uint32_t i = 0; i < REGISTER_COUNT; i++)
        parts = add_expr(parts, leaf_of(x, &in, i));
    emit_service(x, "INTERRUPT", parts);
    for (uint32_t i = 0; i < REGISTER_COUNT; i++)
        emit_let(x, leaf_of(x, &out, i),
                 flat_call(x, "REGISTER", one_expr(flat_number(x, i, BASALT_KIND_INTEGER))));
}

Expr *expand_missing(Expander *x, const Expr *call) {
    const Routine *routine = x->module->routines.items[call->index];
    if (may_be_for_mouse(x, call)) {
        expand_interrupt(x, call);
        return NULL;
    }
    const char *message = arena_format(
        x->arena, "%.40s cannot run: %s", routine->name,
        strcmp(routine->name, "ABSOLUTE") == 0 ? "Basalt has no machine code"
        : match_prefix(routine->name, "INTERRUPT") || match_prefix(routine->name, "INT86")
            ? "the only interrupt that Basalt has is the mouse's, &H33"
            : "the program does not define it, so it is in a library or another module");
    emit_fault(x, BASALT_FAULT_ADVANCED, message);
    if (x->copies[routine->number]++ == 0)
        PUSH(x->arena, x->unit->warnings,
             (Warning){{x->unit->lines.count - 1, x->location.offset}, message});
    return routine->result ? new_temporary(x, call->number_kind) : NULL;
}
