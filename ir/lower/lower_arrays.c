// Arrays that have lower bounds and lifetimes. Each is stored from its lowest element on.
#include "frontend/analysis/arrays.h"
#include "ir/lower/lowerer.h"

Reg lower_from_lowest(Lowerer *l, const Expr *element, uint32_t dimension, Reg subscript) {
    Ir *ir = l->ir;
    const Symbol *array = &l->unit->arrays.list.items[element->index];
    const Expr *bound = array->shape ? array->shape->operands.first : NULL;
    if (array->has_moving_bounds)
        return APPLY(
            ir, OP_INT_SUBTRACT, subscript,
            APPLY(ir, OP_LOWEST, l->first_array + element->index, ir_integer(ir, dimension + 1)));
    for (uint32_t i = 0; bound && i < dimension; i++)
        bound = bound->next;
    if (!bound || lower_bound_of(bound) == 0)
        return subscript;
    return ir_is_constant(ir, subscript)
               ? ir_integer(ir, (int64_t)ir_register(ir, subscript)->number - lower_bound_of(bound))
               : APPLY(ir, OP_INT_SUBTRACT, subscript, ir_integer(ir, lower_bound_of(bound)));
}

Reg lower_bound_function(Lowerer *l, const Expr *call) {
    const Expr *array = call->operands.first;
    return lower_to_kind(
        l,
        with_kind(l,
                  APPLY(l->ir, *call->text.bytes == 'L' ? OP_LOWEST : OP_HIGHEST,
                        l->first_array + array->index,
                        array->next ? lower_index(l, array->next) : ir_integer(l->ir, 1)),
                  BASALT_KIND_LONG),
        BASALT_KIND_LONG);
}

// The bounds are constants or variables, so they can be read twice.
static void make_array(Lowerer *l, const Expr *array, Lifetime lifetime) {
    Ir *ir = l->ir;
    const Reg base = l->first_array + array->index;
    uint32_t dimension = 0;
    if (lifetime == LIFETIME_RENEWED)
        APPLY(ir, OP_WIPE, base, ir_integer(ir, true));
    else if (lifetime == LIFETIME_DYNAMIC)
        APPLY(ir, OP_REQUIRE_NEW, base);
    FOR_EACH_EXPR (bound, array->operands) {
        const Reg high = lower_index(l, bound->kind == EXPR_RANGE ? bound->operands.last : bound);
        APPLY(ir, OP_BOUND, base, ir_integer(ir, dimension++),
              bound->kind == EXPR_RANGE
                  ? APPLY(ir, OP_INT_SUBTRACT, high, lower_index(l, bound->operands.first))
                  : high);
    }
    APPLY(ir, OP_DIM, base, ir_integer(ir, dimension));
    dimension = 0;
    FOR_EACH_EXPR (bound, array->operands) {
        if (bound->kind == EXPR_RANGE &&
            (bound->operands.first->kind != EXPR_NUMBER || lower_bound_of(bound) != 0))
            APPLY(ir, OP_SET_LOWEST, base, ir_integer(ir, dimension),
                  lower_index(l, bound->operands.first));
        dimension++;
    }
    const int64_t width = kind_of_name(array->text.bytes) == BASALT_KIND_LONG
                              ? (int64_t)sizeof(int32_t)
                              : array->width;
    if (width > 0 || lifetime == LIFETIME_STATIC)
        APPLY(ir, OP_SEAL, base, ir_integer(ir, width),
              ir_integer(ir, lifetime == LIFETIME_STATIC));
}

// A static array that a prompt, a host or an earlier program has left stays as it is.
void lower_lasting_dim(Lowerer *l, const Statement *statement) {
    Ir *ir = l->ir;
    FOR_EACH_EXPR (array, statement->list) {
        const Reg base = l->first_array + array->index;
        const Label done = ir_new_label(ir);
        if (statement->lifetime == LIFETIME_STATIC && ir_register(ir, base)->is_inherited)
            ir_branch(ir, OP_IF_INT_UNEQUAL, APPLY(ir, OP_RANK, base), ir_integer(ir, 0), done);
        make_array(l, array, statement->lifetime);
        ir_place(ir, done);
    }
}

void lower_stashing(Lowerer *l, const Statement *statement) {
    Indexes arrays = {0};
    FOR_EACH_EXPR (array, statement->list)
        PUSH(l->scratch, arrays, l->first_array + array->index);
    for (uint32_t i = 0; i < arrays.count; i++) {
        const bool is_back = statement->kind == STATEMENT_UNSTASH;
        const Reg array = arrays.items[is_back ? arrays.count - 1 - i : i];
        ir_register(l->ir, array)->is_addressed = true;
        APPLY(l->ir, is_back ? OP_UNSTASH : OP_STASH, array);
    }
}
