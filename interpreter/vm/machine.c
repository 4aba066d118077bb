// Lays out the frame and encodes the steps. vm.c runs them.
#include "interpreter/vm/machine.h"

#include "interpreter/vm/calls.h"
#include "interpreter/vm/fusion.h"
#include "interpreter/vm/merge.h"
#include "interpreter/vm/vm.h"
#include "runtime/values/mixed.h"
#include "runtime/values/whole.h"

size_t size_of_type(Type type) {
    switch (type) {
    case TYPE_TEXT: return sizeof(BasaltText);
    case TYPE_STRING: return sizeof(BasaltString);
    case TYPE_ARRAY: return sizeof(BasaltArray);
    default: return sizeof(int64_t);
    }
}

static void load_constant(const Register *constant, void *place) {
    if (constant->type == TYPE_TEXT)
        *(BasaltText *)place = constant->text;
    else if (constant->type == TYPE_REAL)
        *(double *)place = constant->number;
    else if (constant->type == TYPE_SINGLE)
        *(float *)place = (float)constant->number;
    else if (constant->type != TYPE_MIXED)
        *(int64_t *)place = (int64_t)constant->number;
    else if (constant->is_single)
        *(BasaltMixed *)place = basalt_mixed_single((float)constant->number);
    else
        *(BasaltMixed *)place = basalt_mixed_word((int32_t)constant->number);
}

static void lay_out_frame(Machine *m) {
    const Ir *ir = m->ir;
    size_t size = 0;
    m->offset_of = NEW_ARRAY(ir->arena, uint32_t, ir->registers.count);
    for (Reg reg = 0; reg < ir->registers.count; reg++) {
        m->offset_of[reg] = (uint32_t)size;
        size += size_of_type(ir_register(ir, reg)->type);
        if (ir_register(ir, reg)->storage == STORAGE_VARIABLE)
            PUSH(ir->arena, m->variables, reg);
        else if (ir_register(ir, reg)->storage == STORAGE_HIDDEN &&
                 ir_register(ir, reg)->type == TYPE_INT)
            PUSH(ir->arena, m->counters, reg);
    }
    m->homes = NEW_ARRAY(ir->arena, void *, m->variables.count);
    if (size > INT32_MAX)
        heap_exhausted(arena_heap(ir->arena));
    m->frame = NEW_ARRAY(ir->arena, char, size);
    for (Reg reg = 0; reg < ir->registers.count; reg++)
        if (ir_is_constant(ir, reg))
            load_constant(ir_register(ir, reg), machine_register(m, reg));
}

static uint32_t place_labels(Machine *m) {
    const Ir *ir = m->ir;
    uint32_t count = 0;
    m->step_of_label = NEW_ARRAY(ir->arena, uint32_t, ir->labels.count);
    for (uint32_t i = 0; i < ir->code.count; i++) {
        if (ir->code.items[i].op == OP_LABEL)
            m->step_of_label[ir->code.items[i].target] = count;
        else
            count += !op_passes_argument(ir->code.items[i].op);
    }
    if (count > INT32_MAX / sizeof(Step))
        heap_exhausted(arena_heap(ir->arena));
    return count;
}

static int32_t jump_to(const Machine *m, uint32_t from, Label label) {
    return label == NO_INDEX
               ? 0
               : ((int32_t)m->step_of_label[label] - (int32_t)from) * (int32_t)sizeof(Step);
}

static uint32_t encode_table(Machine *m, uint32_t from, const Instruction *choice) {
    enum { SLOTS_PER_CASE = 16, SPARE_SLOTS = 32 };
    Arena *arena = m->ir->arena;
    const Cases *cases = &m->ir->tables.items[choice->table];
    const int64_t lowest = cases->count ? cases->items[0].value : 0;
    const int64_t span = cases->count ? cases->items[cases->count - 1].value - lowest + 1 : 0;
    const bool is_dense = span <= (int64_t)cases->count * SLOTS_PER_CASE + SPARE_SLOTS;
    const uint32_t count = is_dense ? (uint32_t)span : cases->count;
    int64_t *values = is_dense ? NULL : NEW_ARRAY(arena, int64_t, count);
    int32_t *jumps = NEW_ARRAY(arena, int32_t, count);
    for (uint32_t i = 0; i < count; i++)
        jumps[i] = jump_to(m, from, choice->target);
    for (uint32_t i = 0; i < cases->count; i++) {
        jumps[is_dense ? cases->items[i].value - lowest : i] =
            jump_to(m, from, cases->items[i].label);
        if (values)
            values[i] = cases->items[i].value;
    }
    return PUSH(arena, m->tables, (JumpTable){lowest, count, values, jumps});
}

static Step encode_step(Machine *m, uint32_t index, const Instruction *instruction) {
    const uint32_t *offset = m->offset_of;
    const Reg *operands = instruction->operands;
    Step step = {.result = offset[instruction->result],
                 .a = offset[operands[0]],
                 .b = offset[operands[1]],
                 .c = offset[operands[2]],
                 .d = offset[operands[3]],
                 .at = instruction->at};
    if (instruction->op == OP_SERVE)
        step.a = finish_call(m, operands[0]);
    if (instruction->op == OP_SERVE_TEXT)
        step.b = finish_call(m, operands[1]);
    if (instruction->op == OP_SWITCH)
        step.b = encode_table(m, index, instruction);
    if (instruction->target != NO_INDEX)
        step.jump = jump_to(m, index, instruction->target);
    return step;
}

Machine *machine_create(Ir *ir) {
    merge_checked_accesses(ir);
    Machine *m = NEW(ir->arena, Machine);
    m->ir = ir;
    lay_out_frame(m);
    const uint32_t count = place_labels(m);
    m->steps = NEW_ARRAY(ir->arena, Step, count);
    m->info = NEW_ARRAY(ir->arena, StepInfo, count);
    Arena *scratch = arena_beside(ir->arena);
    Op *ops = NEW_ARRAY(scratch, Op, count);
    uint32_t index = 0, starts = NO_INDEX;
    for (uint32_t i = 0; i < ir->code.count; i++) {
        const Instruction *instruction = &ir->code.items[i];
        if (instruction->op == OP_LABEL) {
            // A run goes on at the statement's own label, which a pass may have removed.
            const uint32_t statement = ir->labels.items[instruction->target];
            if (statement != NO_INDEX)
                starts = m->step_of_label[statement] || !ir->is_resumable ? statement : NO_INDEX;
            continue;
        }
        if (op_passes_argument(instruction->op)) {
            note_argument(m, instruction);
            continue;
        }
        ops[index] = instruction->op;
        m->steps[index] = encode_step(m, index, instruction);
        m->info[index++] = (StepInfo){instruction->statement, instruction->region, starts};
        starts = NO_INDEX;
    }
    const uint32_t *handlers = choose_fusions(scratch, m->steps, ops, count);
    for (uint32_t i = 0; i < count; i++)
        vm_set_handler(&m->steps[i], handlers[i]);
    arena_destroy(scratch);
    return m;
}

void machine_release(Machine *machine, BasaltRuntime *rt) {
    for (Reg reg = 0; reg < machine->ir->registers.count; reg++) {
        const Register *info = ir_register(machine->ir, reg);
        if (info->type == TYPE_STRING && info->storage == STORAGE_HIDDEN)
            basalt_string_release(rt, machine_register(machine, reg));
    }
}

// A run that leaves from inside a fast version has not passed through its exit.
static void copy_back(const Machine *m) {
    const Region *region = &m->ir->regions.items[m->info[m->step - m->steps].region];
    for (uint32_t i = 0; i < region->dirty_shadows.count; i++) {
        const Register *copy = ir_register(m->ir, region->dirty_shadows.items[i]);
        const void *value = machine_register(m, region->dirty_shadows.items[i]);
        void *home = machine_register(m, copy->home);
        if (ir_register(m->ir, copy->home)->type == TYPE_SINGLE)
            *(float *)home =
                (float)basalt_copy_back(*(const int64_t *)value, (double)*(float *)home);
        else if (copy->type == TYPE_INT)
            *(double *)home = basalt_copy_back(*(const int64_t *)value, *(double *)home);
        else if (copy->type == TYPE_WORD)
            *(BasaltMixed *)home = basalt_mixed_word((int32_t) * (const int64_t *)value);
        else
            *(BasaltMixed *)home = basalt_mixed_single(*(const float *)value);
    }
}

// It is entered again after an error that the program traps.
static void enter_machine(BasaltRuntime *rt, void *argument) {
    Machine *machine = argument;
    copy_back(machine);
    machine->step = machine->steps;
    vm_run(rt, machine);
}

BasaltStatus machine_run(Machine *machine, BasaltRuntime *rt) {
    machine->step = machine->steps;
    rt->image = &machine->ir->image;
    const BasaltStatus status = basalt_protect(rt, enter_machine, machine);
    copy_back(machine);
    return status;
}

uint32_t machine_statement(const Machine *machine) {
    const StepInfo *info = &machine->info[machine->step - machine->steps];
    return info->starts != NO_INDEX ? info->starts : info->statement;
}

void *machine_current_value(const Machine *machine, void *home) {
    copy_back(machine);
    for (uint32_t i = 0; i < machine->variables.count; i++)
        if (machine->homes[i] == home)
            return machine_register(machine, machine->variables.items[i]);
    return home;
}

void machine_reset(const Machine *machine) {
    for (uint32_t i = 0; i < machine->counters.count; i++)
        *(int64_t *)machine_register(machine, machine->counters.items[i]) = 0;
}
