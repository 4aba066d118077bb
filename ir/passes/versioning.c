// A loop and its version are laid out so:
//
//     header:     if (--wait >= 0) goto general
//                 check each variable's type and copy it in; else goto miss
//                 the loop, on the versions; a guard that fails leaves for its own statement
//     leave:      copy the variables back, and go on in the general code
//     miss:       wait longer each time
//     general:    the loop as it was
//
// The general code assumes nothing, so a wrong guess costs time and never changes a result. Where
// predictions.c has more to offer, a speculative version that counts on it comes first, and the
// careful version stands between that and the general code.
#include "ir/passes/passes.h"

#include "ir/analysis/liveness.h"
#include "ir/passes/versioning.h"

enum { LONGEST_WAIT = 4096 };

typedef struct Exit {
    Label stub, general;
    uint32_t index; // of the general code's instruction
    bool is_failure;
} Exit;

typedef struct Versioner {
    Ir *ir;
    Arena *scratch;
    Narrower speculative, careful;
    Code original;
    Liveness liveness;
    const uint32_t *position; // by label
    const bool *is_target;    // by label
    Label *label_before;      // by instruction: one to insert there, or 0

    // For the version at hand.
    const Narrower *narrower;
    uint32_t *member_of; // by instruction: the region it was last copied to
    Label *copied_label; // by instruction
    Reg *copy;           // by register
    Indexes copies;      // of variables
    Indexes changed;     // the numeric variables and copies that it sets
    VECTOR(Exit) exits;
    Reg wait, penalty;
} Versioner;

static Region *current_region(const Versioner *s) {
    return &s->ir->regions.items[s->ir->stamp.region];
}

static bool is_member(const Versioner *s, uint32_t index) {
    return index < s->original.count && s->member_of[index] == s->ir->stamp.region;
}

static Label leave_for(Versioner *s, uint32_t index, bool is_failure) {
    const Instruction *instruction = &s->original.items[index];
    if (instruction->op != OP_LABEL && !s->label_before[index])
        s->label_before[index] = ir_new_label(s->ir);
    const Label general =
        instruction->op == OP_LABEL ? instruction->target : s->label_before[index];
    for (uint32_t i = 0; i < s->exits.count; i++)
        if (s->exits.items[i].general == general && s->exits.items[i].is_failure == is_failure)
            return s->exits.items[i].stub;
    const Exit exit = {ir_new_label(s->ir), general, index, is_failure};
    PUSH(s->scratch, s->exits, exit);
    return exit.stub;
}

static Label map_label(Versioner *s, Label label) {
    const uint32_t index = s->position[label];
    return is_member(s, index) ? s->copied_label[index] : leave_for(s, index, false);
}

static Reg narrow_variable(Versioner *s, Reg variable) {
    Ir *ir = s->ir;
    const Type type = s->narrower->assumed.type[variable];
    if (type == ir_register(ir, variable)->type)
        return variable;
    if (!s->copy[variable]) {
        s->copy[variable] = ir_add_local(ir, type, ir_register(ir, variable)->name);
        ir_register(ir, s->copy[variable])->home = variable;
        PUSH(s->scratch, s->copies, s->copy[variable]);
        if (s->narrower->assigned[variable] != TYPE_NONE)
            PUSH(ir->arena, current_region(s)->dirty_shadows, s->copy[variable]);
    }
    return s->copy[variable];
}

// A variable that the loop only reads is still good in its own type.
static Reg map_operand(Versioner *s, Reg reg, Type wanted) {
    Ir *ir = s->ir;
    if (ir_is_temporary(ir, reg))
        return s->copy[reg];
    if (!reg || (wanted == ir_register(ir, reg)->type && s->narrower->assigned[reg] == TYPE_NONE))
        return reg;
    return ir_is_constant(ir, reg) ? ir_convert(ir, reg, s->narrower->assumed.type[reg])
                                   : narrow_variable(s, reg);
}

// Such an operand needs its check on entry even where the operation takes it in its own type.
static bool relies_on_type_of(const Versioner *s, const Instruction *original, Plan plan,
                              Reg operand) {
    const Register *info = ir_register(s->ir, operand);
    return (plan.op != original->op || plan.finish != OP_MOVE) && info->storage >= STORAGE_HIDDEN &&
           s->narrower->assumed.type[operand] != info->type;
}

static Reg apply_guarded(Versioner *s, Op op, const Reg operands[MAX_OPERANDS], uint32_t restart) {
    const Reg result = ir_apply(s->ir, op, operands);
    if (operation(op)->form == FORM_GUARD) {
        const Label failure = leave_for(s, restart, true);
        s->ir->code.items[s->ir->code.count - 1].target = failure;
    }
    return result;
}

static Reg finish(Versioner *s, const MemberPlan *member, Reg value) {
    return member->plan.finish == OP_MOVE
               ? value
               : apply_guarded(s, member->plan.finish, (const Reg[MAX_OPERANDS]){value},
                               member->restart);
}

static Reg follow_plan(Versioner *s, const Instruction *original, const MemberPlan *member) {
    const Operation *info = operation(member->plan.op);
    Reg operands[MAX_OPERANDS] = {0};
    int count = 0;
    unsigned guessed = 0;
    for (; count < MAX_OPERANDS && original->operands[count]; count++) {
        const bool is_guessed =
            relies_on_type_of(s, original, member->plan, original->operands[count]);
        if (is_guessed)
            narrow_variable(s, original->operands[count]);
        guessed |= (unsigned)is_guessed << count;
        operands[count] = map_operand(s, original->operands[count], info->operands[count]);
    }
    if (info->result) {
        const Reg value = apply_guarded(s, member->plan.op, operands, member->restart);
        s->ir->code.items[s->ir->code.count - 1].guessed_operands = (uint8_t)guessed;
        return finish(s, member, value);
    }
    if (count > 0)
        operands[count - 1] = finish(s, member, operands[count - 1]);
    return ir_apply(s->ir, member->plan.op, operands);
}

// Where there is no default, a case that leaves the loop becomes one, to be tested for last.
static void map_cases(Versioner *s, const Instruction *original, Instruction *copy) {
    copy->table = ir_new_table(s->ir);
    for (uint32_t i = 0; i < s->ir->tables.items[original->table].count; i++) {
        const Case item = s->ir->tables.items[original->table].items[i];
        const Label label = map_label(s, item.label);
        if (copy->target != NO_INDEX || is_member(s, s->position[item.label])) {
            ir_add_case(s->ir, copy->table, item.value, label);
            continue;
        }
        copy->target = label;
        copy->is_cold = true;
    }
}

static Reg copy_operation(Versioner *s, const Instruction *original, const MemberPlan *member) {
    Ir *ir = s->ir;
    if (member->plan.op == OP_MOVE) {
        const bool keeps_type = original->op == OP_MOVE && !ir_is_temporary(ir, original->result);
        return map_operand(s, original->operands[0],
                           keeps_type ? s->narrower->assumed.type[original->result] : TYPE_NONE);
    }
    const Reg value = follow_plan(s, original, member);
    Instruction *copy = &ir->code.items[ir->code.count - 1];
    if (original->target != NO_INDEX)
        copy->target = map_label(s, original->target);
    if (op_compares_and_jumps(original->op))
        copy->is_cold = original->is_cold;
    if (original->op == OP_SWITCH)
        map_cases(s, original, copy);
    return value;
}

static void set_variable(Versioner *s, Reg variable, Reg value) {
    ir_move(s->ir, variable, value);
    if (type_is_number(ir_register(s->ir, variable)->type))
        indexes_add(s->scratch, &s->changed, variable);
}

static void copy_member(Versioner *s, uint32_t index, const MemberPlan *plan) {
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
            set_variable(s, narrow_variable(s, original->result), value);
    }
    if (op_falls_through(original->op) && !is_member(s, index + 1))
        ir_jump(ir, leave_for(s, index + 1, false));
}

static void copy_body(Versioner *s, const HotLoop *loop, const MemberPlan *plans) {
    Ir *ir = s->ir;
    for (uint32_t i = 0; i < loop->members.count; i++) {
        const uint32_t index = loop->members.items[i];
        s->member_of[index] = ir->stamp.region;
        if (s->original.items[index].op == OP_LABEL)
            s->copied_label[index] = ir_copy_label(ir, s->original.items[index].target);
    }
    for (uint32_t i = 0; i < loop->members.count; i++)
        copy_member(s, loop->members.items[i], &plans[i]);
}

static void wait_longer(Versioner *s) {
    Ir *ir = s->ir;
    ir_move(ir, s->wait, s->penalty);
    const Reg doubled = APPLY(ir, OP_INT_MULTIPLY, s->penalty, ir_integer(ir, 2));
    const Reg longer = APPLY(ir, OP_INT_ADD, doubled, ir_integer(ir, 1));
    ir_move(ir, s->penalty, APPLY(ir, OP_INT_LESSER, longer, ir_integer(ir, LONGEST_WAIT)));
}

static bool starts_unset(const Code *checks, Reg copy) {
    for (uint32_t i = 0; i < checks->count; i++)
        if (checks->items[i].op == OP_UNSET && checks->items[i].result == copy)
            return true;
    return false;
}

// Or else a C compiler would keep every number alive all through the loop, for the shared way out.
static void forget_dead_numbers(const Versioner *s, const Exit *exit) {
    for (uint32_t i = 0; i < s->changed.count; i++) {
        const Reg reg = s->changed.items[i], home = ir_register(s->ir, reg)->home;
        if (is_dead_before(&s->liveness, exit->index, home ? home : reg))
            ir_move(s->ir, reg, ir_integer(s->ir, 0));
    }
}

// The exits share one piece of code, which keeps the size linear.
static void write_exits(Versioner *s, const Code *checks) {
    Ir *ir = s->ir;
    const Reg way_out = ir_add_local(ir, TYPE_INT, "way_out");
    current_region(s)->way_out = way_out;
    const uint32_t table = ir_new_table(ir);
    const Label give_up = ir_new_label(ir), leave = ir_new_label(ir), copy_back = ir_new_label(ir);
    for (uint32_t i = 0; i < s->exits.count; i++) {
        const Exit exit = s->exits.items[i];
        ir_place(ir, exit.stub);
        if (!s->wait) {
            ir_jump(ir, exit.general);
            continue;
        }
        forget_dead_numbers(s, &exit);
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
    for (uint32_t i = 0; i < current_region(s)->dirty_shadows.count; i++) {
        const Reg copy = current_region(s)->dirty_shadows.items[i];
        const Reg home = ir_register(ir, copy)->home;
        ir_move(ir, home, starts_unset(checks, copy) ? APPLY(ir, OP_COPY_BACK, copy, home) : copy);
    }
    ir_switch(ir, way_out, table, NO_INDEX);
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
static Code write_version(Versioner *s, const HotLoop *loop, const Narrower *narrower,
                          const MemberPlan *plans) {
    Ir *ir = s->ir;
    const uint32_t region = ir->stamp.region = PUSH(ir->arena, ir->regions, (Region){0});
    s->narrower = narrower;
    s->copies.count = s->changed.count = s->exits.count = 0;
    copy_body(s, loop, plans);
    const Code body = take_code(ir);

    const Label entry = ir_new_label(ir), miss = ir_new_label(ir), general = ir_new_label(ir);
    ir->stamp = (Instruction){
        .target = NO_INDEX, .statement = NO_INDEX, .at = BASALT_NOWHERE, .region = region};
    write_entry_checks(
        ir, &(Entrance){s->scratch, loop, narrower, s->is_target, s->position, &s->copies, miss});
    const Code checks = take_code(ir);
    for (uint32_t i = 0; i < s->copies.count; i++)
        s->copy[ir_register(ir, s->copies.items[i])->home] = 0;

    bool may_fail = checks.count > 0;
    for (uint32_t i = 0; i < s->exits.count; i++)
        may_fail |= s->exits.items[i].is_failure;
    s->wait = may_fail ? ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "wait") : 0;
    s->penalty = may_fail ? ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "penalty") : 0;
    ir->stamp.region = 0;
    if (may_fail) {
        ir_move(ir, s->wait, APPLY(ir, OP_INT_SUBTRACT, s->wait, ir_integer(ir, 1)));
        ir_branch(ir, OP_IF_INT_AT_MOST, ir_integer(ir, 0), s->wait, general)->is_cold = true;
    }
    ir->stamp.region = region;
    ir_place(ir, entry);
    append_code(ir, &checks);
    ir_branch(ir, OP_ENTER_LOOP, 0, 0, s->copied_label[loop->header]);
    append_code(ir, &body);
    write_exits(s, &checks);
    if (may_fail) {
        ir_place(ir, miss);
        current_region(s)->miss = miss;
        wait_longer(s);
        ir_jump(ir, general);
    }
    ir->stamp.region = 0;
    ir_place(ir, general);
    return take_code(ir);
}

static bool speculates_more(const Versioner *s, const HotLoop *loop, const MemberPlan *speculative,
                            const MemberPlan *careful) {
    for (uint32_t i = 0; i < loop->members.count; i++) {
        if (speculative[i].plan.op != careful[i].plan.op ||
            speculative[i].plan.finish != careful[i].plan.finish)
            return true;
        for (int k = 0; k < MAX_OPERANDS; k++)
            if (narrower_takes_for_constant(&s->speculative,
                                            s->original.items[loop->members.items[i]].operands[k]))
                return true;
    }
    return false;
}

static Code version_loop(Versioner *s, const HotLoop *loop) {
    const MemberPlan *speculative = narrow_loop(s->scratch, &s->speculative, loop),
                     *careful = narrow_loop(s->scratch, &s->careful, loop);
    const Code first = speculates_more(s, loop, speculative, careful)
                           ? write_version(s, loop, &s->speculative, speculative)
                           : (Code){0};
    const Code second = write_version(s, loop, &s->careful, careful);
    s->ir->regions.items[s->ir->regions.count - 1].is_fallback = first.count > 0;
    append_code(s->ir, &first);
    append_code(s->ir, &second);
    return take_code(s->ir);
}

static Liveness follow_results(Arena *scratch, const Ir *ir, const HotLoops *loops) {
    Indexes variables = {0};
    for (uint32_t i = 0; i < loops->count; i++)
        for (uint32_t k = 0; k < loops->items[i].members.count; k++) {
            const Reg result = ir->code.items[loops->items[i].members.items[k]].result;
            if (ir_register(ir, result)->storage >= STORAGE_HIDDEN)
                PUSH(scratch, variables, result);
        }
    return find_liveness(scratch, ir, &variables);
}

void version_hot_loops(Ir *ir) {
    Arena *scratch = arena_beside(ir->arena);
    const HotLoops loops = find_hot_loops(scratch, ir);
    if (loops.count == 0) {
        arena_destroy(scratch);
        return;
    }
    const uint32_t count = ir->code.count;
    const Guesses guesses = make_guesses(scratch, ir, &loops);
    Versioner s = {.ir = ir,
                   .scratch = scratch,
                   .speculative = narrower_create(scratch, ir, &guesses, NULL),
                   .liveness = follow_results(scratch, ir, &loops),
                   .position = ir_label_positions(scratch, ir),
                   .is_target = ir_find_targets(scratch, ir),
                   .label_before = NEW_ARRAY(scratch, Label, count),
                   .member_of = NEW_ARRAY(scratch, uint32_t, count),
                   .copied_label = NEW_ARRAY(scratch, Label, count),
                   .copy = NEW_ARRAY(scratch, Reg, ir->registers.count)};
    s.careful = narrower_create(scratch, ir, &guesses, &s.speculative);
    s.original = take_code(ir);
    Code *copies = NEW_ARRAY(scratch, Code, loops.count);
    for (uint32_t i = 0; i < loops.count; i++)
        copies[i] = version_loop(&s, &loops.items[i]);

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
