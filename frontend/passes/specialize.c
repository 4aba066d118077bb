// Gives each hot loop a second copy that runs on integers and untagged numbers.
//
//     header:     if (--wait >= 0) goto general
//                 check each variable's type and copy it in; else goto miss
//                 the loop, on the copies; a guard that fails leaves for its own statement
//     leave:      copy the variables back, and go on in the general code
//     miss:       wait longer each time
//     general:    the loop as it was
//
// The general code assumes nothing, so a wrong guess costs time and never changes a result.
#include "frontend/passes/narrow.h"
#include "runtime/whole.h"

enum { LONGEST_WAIT = 4096 };

typedef struct Exit {
    Label stub, general;
    bool is_failure;
} Exit;

typedef struct Specializer {
    Ir *ir;
    Arena *scratch;
    Narrower narrower;
    Code original;
    const uint32_t *position; // by label
    const bool *is_target;    // by label
    Label *label_before;      // by instruction: one to insert there, or 0

    // For the loop at hand.
    uint32_t *member_of; // by instruction: the region it was last copied to
    Label *copied_label; // by instruction
    Reg *copy;           // by register
    Indexes copied_variables;
    VECTOR(Exit) exits;
    Reg wait, penalty;
} Specializer;

static Region *current_region(const Specializer *s) {
    return &s->ir->regions.items[s->ir->stamp.region];
}

static bool is_member(const Specializer *s, uint32_t index) {
    return index < s->original.count && s->member_of[index] == s->ir->stamp.region;
}

static Label leave_for(Specializer *s, uint32_t index, bool is_failure) {
    const Instruction *instruction = &s->original.items[index];
    if (instruction->op != OP_LABEL && !s->label_before[index])
        s->label_before[index] = ir_new_label(s->ir);
    const Label general =
        instruction->op == OP_LABEL ? instruction->target : s->label_before[index];
    for (uint32_t i = 0; i < s->exits.count; i++)
        if (s->exits.items[i].general == general && s->exits.items[i].is_failure == is_failure)
            return s->exits.items[i].stub;
    const Exit exit = {ir_new_label(s->ir), general, is_failure};
    PUSH(s->scratch, s->exits, exit);
    return exit.stub;
}

static Label map_label(Specializer *s, Label label) {
    const uint32_t index = s->position[label];
    return is_member(s, index) ? s->copied_label[index] : leave_for(s, index, false);
}

static Reg narrow_variable(Specializer *s, Reg variable) {
    Ir *ir = s->ir;
    const Type type = s->narrower.type[variable];
    if (type == ir_register(ir, variable)->type)
        return variable;
    if (!s->copy[variable]) {
        s->copy[variable] =
            ir_add_register(ir, type, STORAGE_HIDDEN, ir_register(ir, variable)->name);
        ir_register(ir, s->copy[variable])->home = variable;
        PUSH(s->scratch, s->copied_variables, variable);
        if (s->narrower.assigned[variable] != TYPE_NONE)
            PUSH(ir->arena, current_region(s)->stale_copies, s->copy[variable]);
    }
    return s->copy[variable];
}

// A variable that the loop only reads is still good in its own type.
static Reg map_operand(Specializer *s, Reg reg, Type wanted) {
    Ir *ir = s->ir;
    if (ir_is_temporary(ir, reg))
        return s->copy[reg];
    if (!reg || (wanted == ir_register(ir, reg)->type && s->narrower.assigned[reg] == TYPE_NONE))
        return reg;
    return ir_is_constant(ir, reg) ? ir_convert(ir, reg, s->narrower.type[reg])
                                   : narrow_variable(s, reg);
}

static Reg apply_mapped(Specializer *s, Op op, const Instruction *original) {
    Reg operands[MAX_OPERANDS];
    for (int i = 0; i < MAX_OPERANDS; i++)
        operands[i] = map_operand(s, original->operands[i], operation(op)->operands[i]);
    return ir_apply(s->ir, op, operands);
}

static uint32_t map_table(Specializer *s, uint32_t table) {
    const uint32_t mapped = ir_new_table(s->ir);
    for (uint32_t i = 0; i < s->ir->tables.items[table].count; i++) {
        const Case item = s->ir->tables.items[table].items[i];
        ir_add_case(s->ir, mapped, item.value, map_label(s, item.label));
    }
    return mapped;
}

static Reg copy_operation(Specializer *s, const Instruction *original, const Plan *plan) {
    Ir *ir = s->ir;
    if (plan->op == OP_MOVE) {
        const bool keeps_type = original->op == OP_MOVE && !ir_is_temporary(ir, original->result);
        return map_operand(s, original->operands[0],
                           keeps_type ? s->narrower.type[original->result] : TYPE_NONE);
    }
    Reg value = apply_mapped(s, plan->follows_original ? original->op : plan->op, original);
    if (plan->follows_original)
        value = APPLY(ir, plan->op, value);
    Instruction *copy = &ir->code.items[ir->code.count - 1];
    if (operation(plan->op)->form == FORM_GUARD)
        copy->target = leave_for(s, plan->restart, true);
    else if (original->target != NO_INDEX)
        copy->target = map_label(s, original->target);
    if (original->op == OP_SWITCH)
        copy->table = map_table(s, original->table);
    return value;
}

static void copy_member(Specializer *s, uint32_t index, const Plan *plan) {
    Ir *ir = s->ir;
    const Instruction *original = &s->original.items[index];
    ir->stamp.statement = original->statement;
    ir->stamp.at = original->at;
    if (original->op == OP_LABEL) {
        ir_place(ir, s->copied_label[index]);
    } else {
        const Reg value = copy_operation(s, original, plan);
        if (ir_is_temporary(ir, original->result))
            s->copy[original->result] = value;
        else if (original->result)
            ir_move(ir, narrow_variable(s, original->result), value);
    }
    if (op_falls_through(original->op) && !is_member(s, index + 1))
        ir_jump(ir, leave_for(s, index + 1, false));
}

static void copy_body(Specializer *s, const HotLoop *loop) {
    Ir *ir = s->ir;
    Plan *plans = NEW_ARRAY(s->scratch, Plan, loop->members.count);
    narrow_loop(&s->narrower, loop, plans);
    for (uint32_t i = 0; i < loop->members.count; i++) {
        const uint32_t index = loop->members.items[i];
        s->member_of[index] = ir->stamp.region;
        if (s->original.items[index].op == OP_LABEL) {
            s->copied_label[index] = ir_new_label(ir);
            ir->labels.items[s->copied_label[index]] =
                ir->labels.items[s->original.items[index].target];
        }
    }
    for (uint32_t i = 0; i < loop->members.count; i++)
        copy_member(s, loop->members.items[i], &plans[i]);
}

static void wait_longer(Specializer *s) {
    Ir *ir = s->ir;
    ir_move(ir, s->wait, s->penalty);
    const Reg doubled = APPLY(ir, OP_INT_MULTIPLY, s->penalty, ir_integer(ir, 2));
    const Reg longer = APPLY(ir, OP_INT_ADD, doubled, ir_integer(ir, 1));
    ir_move(ir, s->penalty, APPLY(ir, OP_INT_MIN, longer, ir_integer(ir, LONGEST_WAIT)));
}

// The exits share one piece of code, which keeps the size linear.
static void write_exits(Specializer *s) {
    Ir *ir = s->ir;
    const Reg way_out = ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "way_out");
    const uint32_t table = ir_new_table(ir);
    const Label give_up = ir_new_label(ir), leave = ir_new_label(ir), copy_back = ir_new_label(ir);
    for (uint32_t i = 0; i < s->exits.count; i++) {
        const Exit exit = s->exits.items[i];
        ir_place(ir, exit.stub);
        if (!s->wait) {
            ir_jump(ir, exit.general);
            continue;
        }
        ir_add_case(ir, table, i, exit.general);
        ir_move(ir, way_out, ir_integer(ir, i));
        ir_jump(ir, exit.is_failure ? give_up : leave);
    }
    if (!s->wait)
        return;
    ir_place(ir, give_up);
    wait_longer(s);
    ir_jump(ir, copy_back);
    ir_place(ir, leave);
    ir_move(ir, s->penalty, ir_integer(ir, 0));
    ir_place(ir, copy_back);
    for (uint32_t i = 0; i < current_region(s)->stale_copies.count; i++) {
        const Reg copy = current_region(s)->stale_copies.items[i];
        ir_move(ir, ir_register(ir, copy)->home, copy);
    }
    ir_switch(ir, way_out, table, NO_INDEX);
}

// Checking an array's shape once on entry lets ranges.c drop checks from the loop.
static void choose_shaped_arrays(Specializer *s, const HotLoop *loop) {
    Indexes *shaped = &current_region(s)->shaped_arrays;
    for (uint32_t i = 0; i < loop->members.count; i++) {
        const Instruction *member = &s->original.items[loop->members.items[i]];
        if (member->op == OP_DIM || member->op == OP_ERASE) {
            shaped->count = 0;
            return;
        }
        const bool is_access = member->op == OP_GET1 || member->op == OP_GET2 ||
                               member->op == OP_SET1 || member->op == OP_SET2;
        if (is_access && ir_register(s->ir, member->operands[0])->rows &&
            !indexes_contain(shaped, member->operands[0]))
            PUSH(s->ir->arena, *shaped, member->operands[0]);
    }
}

// The constant that the code just above the loop stores in a variable that the loop changes; or 0.
static Reg starting_constant(const Specializer *s, const HotLoop *loop, Reg variable) {
    enum { FURTHEST = 24 };
    for (uint32_t i = loop->header;
         s->narrower.assigned[variable] != TYPE_NONE && i > 0 && loop->header - i < FURTHEST;) {
        const Instruction *above = &s->original.items[--i];
        if (!op_falls_through(above->op) || (above->op == OP_LABEL && s->is_target[above->target]))
            break;
        if (above->result == variable)
            return above->op == OP_MOVE && ir_is_constant(s->ir, above->operands[0]) &&
                           s->narrower.predicted[above->operands[0]] == TYPE_INT
                       ? above->operands[0]
                       : 0;
    }
    return 0;
}

static void write_check(Specializer *s, const HotLoop *loop, Reg variable, Label miss) {
    Ir *ir = s->ir;
    const Type type = s->narrower.type[variable];
    if (type == TYPE_INT) {
        const double limit = (double)BASALT_WHOLE_LIMIT;
        const Reg start = starting_constant(s, loop, variable);
        const Reg lowest =
            start ? start
                  : ir_number(ir, TYPE_REAL, s->narrower.looks_natural[variable] ? 0 : -limit);
        APPLY(ir, OP_TRY_WITHIN, variable, lowest, start ? start : ir_number(ir, TYPE_REAL, limit));
    } else {
        APPLY(ir, type == TYPE_WORD ? OP_TRY_WORD : OP_TRY_SINGLE, variable);
    }
    ir->code.items[ir->code.count - 1].result = s->copy[variable];
    ir->code.items[ir->code.count - 1].target = miss;
    s->copy[variable] = 0;
}

static void write_checks(Specializer *s, const HotLoop *loop, Label miss) {
    Ir *ir = s->ir;
    for (uint32_t i = 0; i < s->copied_variables.count; i++)
        write_check(s, loop, s->copied_variables.items[i], miss);
    for (uint32_t i = 0; i < current_region(s)->shaped_arrays.count; i++) {
        const Reg array = current_region(s)->shaped_arrays.items[i];
        const Reg rows = ir_integer(ir, ir_register(ir, array)->rows),
                  columns = ir_integer(ir, ir_register(ir, array)->columns);
        const Reg fits = APPLY(ir, OP_HAS_SHAPE, array, rows, columns);
        ir_branch(ir, OP_IF_INT_EQUAL, fits, ir_integer(ir, 0), miss)->is_cold = true;
    }
}

static Code take_code(Ir *ir) {
    const Code code = ir->code;
    ir->code = (Code){0};
    return code;
}

static void append_code(Ir *ir, const Code *code) {
    for (uint32_t i = 0; i < code->count; i++)
        PUSH(ir->arena, ir->code, code->items[i]);
}

// Returns what goes after the loop's header. The body comes first, as it shows what to check.
static Code specialize_loop(Specializer *s, const HotLoop *loop) {
    Ir *ir = s->ir;
    const uint32_t region = ir->stamp.region = PUSH(ir->arena, ir->regions, (Region){0});
    s->copied_variables.count = s->exits.count = 0;
    choose_shaped_arrays(s, loop);
    copy_body(s, loop);
    const Code body = take_code(ir);

    bool may_fail = s->copied_variables.count > 0 || current_region(s)->shaped_arrays.count > 0;
    for (uint32_t i = 0; i < s->exits.count; i++)
        may_fail |= s->exits.items[i].is_failure;
    s->wait = may_fail ? ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "wait") : 0;
    s->penalty = may_fail ? ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "penalty") : 0;
    const Label entry = ir_new_label(ir), miss = ir_new_label(ir), general = ir_new_label(ir);
    ir->stamp = (Instruction){.target = NO_INDEX, .statement = NO_INDEX, .at = BASALT_NOWHERE};
    if (may_fail) {
        ir_move(ir, s->wait, APPLY(ir, OP_INT_SUBTRACT, s->wait, ir_integer(ir, 1)));
        ir_branch(ir, OP_IF_INT_AT_MOST, ir_integer(ir, 0), s->wait, general)->is_cold = true;
    }
    ir->stamp.region = region;
    ir_place(ir, entry);
    write_checks(s, loop, miss);
    ir_branch(ir, OP_ENTER_LOOP, 0, 0, s->copied_label[loop->header]);
    append_code(ir, &body);
    write_exits(s);
    if (may_fail) {
        ir_place(ir, miss);
        wait_longer(s);
        ir_jump(ir, general);
    }
    ir->stamp.region = 0;
    ir_place(ir, general);
    return take_code(ir);
}

void specialize_hot_loops(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const HotLoops loops = find_hot_loops(scratch, ir);
    const uint32_t count = ir->code.count;
    Specializer s = {.ir = ir,
                     .scratch = scratch,
                     .narrower = narrower_create(scratch, ir),
                     .position = ir_label_positions(scratch, ir),
                     .is_target = ir_find_targets(scratch, ir),
                     .label_before = NEW_ARRAY(scratch, Label, count),
                     .member_of = NEW_ARRAY(scratch, uint32_t, count),
                     .copied_label = NEW_ARRAY(scratch, Label, count),
                     .copy = NEW_ARRAY(scratch, Reg, ir->registers.count)};
    s.original = take_code(ir);
    Code *copies = NEW_ARRAY(scratch, Code, loops.count);
    for (uint32_t i = 0; i < loops.count; i++)
        copies[i] = specialize_loop(&s, &loops.items[i]);

    for (uint32_t i = 0, next_loop = 0; i < count; i++) {
        const Instruction *instruction = &s.original.items[i];
        ir->stamp.statement = instruction->statement;
        ir->stamp.at = instruction->at;
        if (s.label_before[i])
            ir_place(ir, s.label_before[i]);
        PUSH(ir->arena, ir->code, *instruction);
        if (next_loop < loops.count && loops.items[next_loop].header == i)
            append_code(ir, &copies[next_loop++]);
    }
    arena_destroy(scratch);
}
