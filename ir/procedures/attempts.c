// An attempt is laid out so, where the version has pushed the call's address:
//
//                 if (refused) goto ordinary
//                 copy the inputs to static variables
//                 if (refused = attempt(start)) goto ordinary
//                 copy the outputs back, and go to one of the subroutine's RETURNs, or to an exit
//     ordinary:
//
// `start` is a procedure that calls the subroutine's own with those static variables.
#include "ir/procedures/builder.h"

// Small steps do not soon take the first out of 32 bits, nor the square of the second out of 52.
enum { LARGEST_ARGUMENT = 1 << 30, LARGEST_FACTOR = 1 << 25 };

static bool is_argument(const Builder *b, Reg variable) {
    const uint32_t v = variable_number(&b->passing, variable);
    return v != NO_INDEX && ir_register(b->ir, variable)->type == TYPE_INT &&
           !set_has(b->passing.changed, v);
}

static bool multiplies_an_argument(const Builder *b, Reg argument) {
    const Instruction *code = b->ir->code.items;
    for (const Instruction *i = &code[b->recursion.first]; i < &code[b->recursion.end]; i++)
        if (i->op == OP_TRY_MULTIPLY &&
            (i->operands[0] == argument || i->operands[1] == argument) &&
            is_argument(b, i->operands[0]) && is_argument(b, i->operands[1]))
            return true;
    return false;
}

// Arguments that start small need fewer guards.
static Reg first_value(Builder *b, Reg variable) {
    const Reg value = common_variable(b, variable);
    if (!is_argument(b, variable))
        return value;
    const Reg limit = ir_integer(b->ir, multiplies_an_argument(b, variable) ? LARGEST_FACTOR
                                                                            : LARGEST_ARGUMENT),
              modest = APPLY(b->ir, OP_TRY_MODEST, value, limit);
    give_up_on_failure(b);
    return modest;
}

static uint32_t write_start(Builder *b, uint32_t subroutine) {
    Ir *ir = b->ir;
    const Passing *passing = &b->passing;
    const Signature *signature = &passing->signatures[subroutine];
    Procedure start = {.is_attempt = true};
    const Reg stack_limit = ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "stack_limit");
    PUSH(ir->arena, start.parameters, b->levels);
    PUSH(ir->arena, start.parameters, stack_limit);
    for (uint32_t i = 0; i < b->changed_arrays.count; i++)
        PUSH(ir->arena, start.changed_arrays, b->changed_arrays.items[i]);
    const uint32_t region = add_region(b, &start);
    begin_procedure(b, region, subroutine);
    ir_move(ir, b->stack_limit, stack_limit);
    if (b->recursion.exits.count > 0) {
        ir_move(ir, b->exit, ir_integer(ir, 0));
        ir_move(ir, b->opened, b->levels);
    }
    for (uint32_t v = 0; v < passing->variables.count; v++) {
        const Reg variable = passing->variables.items[v];
        if (!set_has(signature->inputs, v))
            continue;
        const Reg value = first_value(b, variable);
        ir_move(ir, b->inner[variable], value);
    }
    call_procedure(b, subroutine, 0);
    hand_back(b, signature->outputs & passing->changed);
    ir_emit(ir, OP_LEAVE);
    end_procedure(b);
    return region;
}

static void hand_over(Builder *b, uint32_t subroutine) {
    Ir *ir = b->ir;
    const Passing *passing = &b->passing;
    for (uint32_t v = 0; v < passing->variables.count; v++)
        if (set_has(passing->signatures[subroutine].inputs, v))
            ir_move(ir, common_variable(b, passing->variables.items[v]),
                    passing->variables.items[v]);
    for (uint32_t i = 0; i < b->constants.count; i++)
        ir_move(ir, b->common[b->constants.items[i]], b->constants.items[i]);
    for (uint32_t i = 0; i < b->extents.count; i++) {
        const Extent *extent = &b->extents.items[i];
        const Reg rank = ir_integer(ir, extent->rank),
                  dimension = ir_integer(ir, extent->dimension);
        ir_move(ir, extent->value, APPLY(ir, OP_EXTENT, extent->array, rank, dimension));
    }
}

static void take_back(const Builder *b, VariableSet variables) {
    const Indexes *all = &b->passing.variables;
    for (uint32_t v = 0; v < all->count; v++)
        if (set_has(variables, v))
            ir_move(b->ir, all->items[v], b->common[all->items[v]]);
}

static void jump_before(const Builder *b, uint32_t index) {
    Label *label = &b->insertions[index].label;
    *label = *label ? *label : ir_new_label(b->ir);
    ir_jump(b->ir, *label);
}

static void follow_exits(const Builder *b) {
    Ir *ir = b->ir;
    const Recursion *r = &b->recursion;
    for (uint32_t i = 0; i < r->exits.count; i++) {
        const Label other = ir_new_label(ir);
        ir_branch(ir, OP_IF_INT_UNEQUAL, b->exit, ir_integer(ir, i + 1), other);
        take_back(b, b->passing.live_at_exit[i]);
        ir_move(ir, r->depth, APPLY(ir, OP_INT_ADD, r->depth, b->opened));
        jump_before(b, r->exits.items[i]);
        ir_place(ir, other);
    }
}

static void write_attempt(Builder *b, Approach approach, uint32_t start) {
    Ir *ir = b->ir;
    const Code rest = ir->code;
    ir->stamp = ir_stamp_of(&rest.items[approach.at]);
    ir->code = (Code){0};
    const Reg refused = ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "refused");
    const Label ordinary = ir_new_label(ir);
    ir_branch(ir, OP_IF_INT_UNEQUAL, refused, ir_integer(ir, 0), ordinary);
    hand_over(b, approach.subroutine);
    ir_move(ir, refused, APPLY(ir, OP_ATTEMPT, b->recursion.depth));
    ir->code.items[ir->code.count - 1].table = start;
    ir_branch(ir, OP_IF_INT_UNEQUAL, refused, ir_integer(ir, 0), ordinary);
    follow_exits(b);
    take_back(b, b->passing.signatures[approach.subroutine].outputs & b->passing.changed);
    restore_balance(b, approach.subroutine, true);
    jump_before(b, b->recursion.subroutines.items[approach.subroutine].way_back);
    ir_place(ir, ordinary);
    b->insertions[approach.at].code = ir->code;
    ir->code = rest;
}

void write_attempts(Builder *b) {
    const Recursion *r = &b->recursion;
    uint32_t *starts = NEW_ARRAY(b->scratch, uint32_t, r->subroutines.count);
    for (uint32_t i = 0; i < r->approaches.count; i++) {
        const Approach approach = r->approaches.items[i];
        if (!starts[approach.subroutine])
            starts[approach.subroutine] = write_start(b, approach.subroutine);
        write_attempt(b, approach, starts[approach.subroutine]);
    }
}
