#include "ir/procedures/builder.h"

Reg add_static(Ir *ir, Type type, const char *name) {
    const Reg reg = ir_add_register(ir, type, STORAGE_HIDDEN, name);
    ir_register(ir, reg)->is_static = true;
    return reg;
}

uint32_t add_region(const Builder *b, const Procedure *procedure) {
    Ir *ir = b->ir;
    const uint32_t host = ir->code.items[b->recursion.first].region;
    Procedure *kept = NEW(ir->arena, Procedure);
    *kept = *procedure;
    kept->host = host;
    const Region region = {.shaped_arrays = ir->regions.items[host].shaped_arrays,
                           .procedure = kept};
    return PUSH(ir->arena, ir->regions, region);
}

Reg common_variable(Builder *b, Reg variable) {
    const Register info = *ir_register(b->ir, variable);
    if (!b->common[variable])
        b->common[variable] = add_static(b->ir, info.type, info.name);
    return b->common[variable];
}

Reg inner_variable(Builder *b, Reg variable) {
    if (b->inner[variable])
        return b->inner[variable];
    const Passing *passing = &b->passing;
    const uint32_t v = variable_number(passing, variable);
    if (v == NO_INDEX)
        PUSH(b->scratch, b->constants, variable);
    const Register info = *ir_register(b->ir, variable);
    const bool is_static = v == NO_INDEX || set_has(passing->changed & ~passing->result, v);
    return b->inner[variable] = is_static
                                    ? common_variable(b, variable)
                                    : ir_add_register(b->ir, info.type, STORAGE_HIDDEN, info.name);
}

void begin_procedure(Builder *b, uint32_t region, uint32_t subroutine) {
    Ir *ir = b->ir;
    ir->stamp = ir_stamp_of(&ir->code.items[b->recursion.subroutines.items[subroutine].entry]);
    ir->stamp.region = region;
    ir_place(ir, ir_new_label(ir));
    b->give_up = ir_new_label(ir);
}

void end_procedure(const Builder *b) {
    b->ir->stamp.at = BASALT_NOWHERE;
    ir_place(b->ir, b->give_up);
    ir_emit(b->ir, OP_GIVE_UP);
}

void give_up_on_failure(const Builder *b) {
    Instruction *check = &b->ir->code.items[b->ir->code.count - 1];
    check->target = b->give_up;
    check->is_cold = op_compares_and_jumps(check->op);
}

uint32_t region_for(const Builder *b, uint32_t subroutine, uint32_t layer) {
    const Indexes *family = &b->recursion.family;
    return b->first_region + layer % b->layers * family->count + indexes_find(family, subroutine);
}

void call_procedure(const Builder *b, uint32_t subroutine, uint32_t layer) {
    Instruction *call = ir_emit(b->ir, OP_CALL);
    call->table = region_for(b, subroutine, layer);
    call->result = b->ir->regions.items[call->table].procedure->result;
}

void add_constant(Ir *ir, Reg variable, int64_t amount) {
    ir_move(ir, variable, APPLY(ir, OP_INT_ADD, variable, ir_integer(ir, amount)));
}

void restore_balance(const Builder *b, uint32_t subroutine, bool is_in_version) {
    const Passing *passing = &b->passing;
    for (uint32_t v = 0; v < passing->variables.count; v++) {
        const Reg variable =
            is_in_version ? passing->variables.items[v] : b->inner[passing->variables.items[v]];
        const int64_t change = passing->balance[v][subroutine].change;
        if (set_has(passing->signatures[subroutine].outputs & ~passing->changed, v) && change != 0)
            add_constant(b->ir, variable, change);
    }
}

void hand_back(Builder *b, VariableSet variables) {
    const Passing *passing = &b->passing;
    for (uint32_t v = 0; v < passing->variables.count; v++) {
        const Reg variable = passing->variables.items[v];
        if (set_has(passing->counts, v)) {
            APPLY(b->ir, OP_TRY_KEEP, b->inner[variable]);
            give_up_on_failure(b);
        }
        if (set_has(variables, v))
            ir_move(b->ir, common_variable(b, variable), b->inner[variable]);
    }
}
