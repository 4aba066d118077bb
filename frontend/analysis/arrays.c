#include "frontend/analysis/arrays.h"

int64_t lower_bound_of(const Expr *bound) {
    return bound->kind == EXPR_RANGE ? (int64_t)bound->operands.first->number : 0;
}

static void note_shape(Symbol *array, const Expr *shape) {
    const Expr *former = array->shape ? array->shape->operands.first : NULL;
    FOR_EACH_EXPR (bound, shape->operands) {
        array->has_moving_bounds |=
            (bound->kind == EXPR_RANGE && bound->operands.first->kind != EXPR_NUMBER) ||
            (former && lower_bound_of(former) != lower_bound_of(bound));
        former = former ? former->next : NULL;
    }
    array->has_moving_bounds |=
        array->shape && array->shape->operands.count != shape->operands.count;
    array->shape = shape;
}

void find_lower_bounds(const Unit *unit) {
    const Names *live = unit->settings.live_variables;
    Symbol *arrays = unit->arrays.list.items;
    for (const Statement *s = unit->statements.items;
         s < unit->statements.items + unit->program_end; s++)
        FOR_EACH_EXPR (array, s->list) {
            if (s->kind == STATEMENT_DIM)
                note_shape(&arrays[array->index], array);
            else if (s->kind == STATEMENT_UNSTASH)
                arrays[array->index].has_moving_bounds = true;
        }
    for (uint32_t i = 0; live && i < unit->arrays.list.count; i++)
        arrays[i].has_moving_bounds |=
            names_find(live, arena_format(unit->arena, "%s(", arrays[i].name)) != NO_INDEX;
}
