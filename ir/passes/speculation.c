#include "ir/passes/versioning.h"

#include "ir/analysis/effects.h"
#include "runtime/values/whole.h"

static bool result_looks_natural(const Narrower *n, const Instruction *instruction) {
    const Op op = instruction->op;
    if (op == OP_SUBTRACT || op == OP_WARNING_SUBTRACT || op == OP_BOUNDED_SUBTRACT)
        return n->looks_natural[instruction->operands[0]] &&
               ir_is_constant(n->ir, instruction->operands[1]);
    bool is_natural = op != OP_NEGATE && op != OP_INT_NEGATE && op != OP_SINGLE_NEGATE &&
                      op != OP_READ_REAL && op != OP_READ_WORD && op != OP_SIN && op != OP_COS &&
                      op != OP_BOUNDED_SIN && op != OP_BOUNDED_COS;
    for (int i = 0; i < MAX_OPERANDS; i++)
        is_natural &= n->looks_natural[instruction->operands[i]];
    return is_natural;
}

// The prediction for a variable is whatever the text before the loop last stored in it.
static void predict_up_to(Narrower *n, uint32_t end) {
    for (; n->predicted_up_to < end; n->predicted_up_to++) {
        const Instruction *instruction = &n->code[n->predicted_up_to];
        if (!instruction->result)
            continue;
        n->looks_natural[instruction->result] = result_looks_natural(n, instruction);
        n->predicted.type[instruction->result] = guess_result(&n->predicted, instruction);
    }
}

Narrower narrower_create(Arena *arena, const Ir *ir, const Guesses *guesses,
                         const Narrower *speculative) {
    const uint32_t count = ir->registers.count;
    Narrower n = {.ir = ir,
                  .code = ir->code.items,
                  .guesses = guesses,
                  .speculative = speculative,
                  .predicted = {.ir = ir, .type = NEW_ARRAY(arena, Type, count)},
                  .assumed = {.ir = ir, .type = NEW_ARRAY(arena, Type, count)},
                  .looks_natural = NEW_ARRAY(arena, bool, count),
                  .assigned = NEW_ARRAY(arena, Type, count),
                  .last_use = speculative ? speculative->last_use : ir_last_uses(arena, ir)};
    n.predicted.packing = speculative ? NEW_ARRAY(arena, Packing, count) : guesses->packing;
    n.assumed.packing = NEW_ARRAY(arena, Packing, count);
    n.predicted.is_used_as_whole = n.assumed.is_used_as_whole = guesses->is_used_as_whole;
    n.predicted.is_speculative = n.assumed.is_speculative = !speculative;
    for (Reg reg = 0; reg < count; reg++) {
        n.predicted.type[reg] = first_type(ir_register(ir, reg), !speculative);
        n.looks_natural[reg] =
            ir_register(ir, reg)->number >= 0 && ir_register(ir, reg)->type != TYPE_ARRAY;
    }
    // A first pass over the whole text covers what a subroutine at the end sets up.
    predict_up_to(&n, ir->code.count);
    n.predicted_up_to = 0;
    return n;
}

static Type join(const Narrower *n, Reg reg, Type a, Type b) {
    return a == TYPE_NONE || a == b ? b : ir_register(n->ir, reg)->type;
}

// A guard may fail, so all that came since the last point with no live temporary must be harmless
// to repeat.
static void plan_members(Narrower *n, const HotLoop *loop, MemberPlan *plans) {
    uint32_t restart = 0, live_until = 0;
    bool is_repeatable = true;
    for (uint32_t i = 0; i < loop->members.count; i++)
        n->assigned[n->code[loop->members.items[i]].result] = TYPE_NONE;
    for (uint32_t i = 0; i < loop->members.count; i++) {
        const uint32_t index = loop->members.items[i];
        const Reg result = n->code[index].result;
        if (live_until < index) {
            restart = index;
            is_repeatable = true;
        }
        const Plan plan = plan_instruction(&n->assumed, &n->code[index], is_repeatable);
        plans[i] = (MemberPlan){plan, restart};
        is_repeatable &= !op_has_effect(plan.op);
        if (ir_is_temporary(n->ir, result)) {
            n->assumed.type[result] = plan.result;
            live_until = n->last_use[result] > live_until ? n->last_use[result] : live_until;
        } else if (result) {
            n->assigned[result] = join(n, result, n->assigned[result], plan.result);
            is_repeatable = false;
        }
    }
}

// The careful version runs when the speculative one has failed, and unpacks the arrays that that
// counted on.
static Packing first_packing(const Narrower *n, Reg array) {
    if (!n->speculative)
        return n->predicted.packing[array];
    return n->speculative->assumed.packing[array] == PACKING_PACKED ? PACKING_UNPACKED
                                                                    : PACKING_UNKNOWN;
}

static void start_from_prediction(Narrower *n, const HotLoop *loop) {
    predict_up_to(n, loop->header);
    for (uint32_t i = 0; i < loop->members.count; i++) {
        const Instruction *member = &n->code[loop->members.items[i]];
        n->assumed.type[member->result] = n->predicted.type[member->result];
        for (int k = 0; k < MAX_OPERANDS; k++) {
            n->assumed.type[member->operands[k]] = n->predicted.type[member->operands[k]];
            n->assigned[member->operands[k]] = TYPE_NONE;
        }
        n->assumed.packing[member->operands[0]] = first_packing(n, member->operands[0]);
    }
}

// An array whose packing the loop may change is not counted on. Returns whether one was given up.
static bool give_up_arrays(Narrower *n, const HotLoop *loop, const MemberPlan *plans) {
    bool has_changed = false;
    for (uint32_t i = 0; i < loop->members.count; i++) {
        Packing *packing = &n->assumed.packing[n->code[loop->members.items[i]].operands[0]];
        const Op op = plans[i].plan.op;
        const bool may_only_pack = op == OP_DIM || op == OP_REQUIRE_RANK;
        if (effects_of(op) & REPACKS && (!may_only_pack || *packing == PACKING_UNPACKED)) {
            has_changed |= *packing != PACKING_UNKNOWN;
            *packing = PACKING_UNKNOWN;
        }
    }
    return has_changed;
}

static bool retype_variables(Narrower *n, const HotLoop *loop, bool is_trusting) {
    bool has_changed = false;
    for (uint32_t i = 0; i < loop->members.count; i++) {
        const Reg reg = n->code[loop->members.items[i]].result;
        if (n->assigned[reg] == TYPE_NONE)
            continue;
        const Type type =
            is_trusting ? n->assigned[reg] : join(n, reg, n->assumed.type[reg], n->assigned[reg]);
        has_changed |= type != n->assumed.type[reg];
        n->assumed.type[reg] = type;
    }
    return has_changed;
}

static void assume_nothing(Narrower *n, const HotLoop *loop) {
    for (uint32_t i = 0; i < loop->members.count; i++) {
        const Instruction *member = &n->code[loop->members.items[i]];
        n->assumed.type[member->result] = ir_register(n->ir, member->result)->type;
        n->assumed.packing[member->operands[0]] = PACKING_UNKNOWN;
    }
}

const MemberPlan *narrow_loop(Arena *arena, Narrower *n, const HotLoop *loop) {
    // In the first iterations a variable takes the type of what the loop stores in it, since what
    // it held before is often dead. After that types only widen, so the iterations come to an end.
    enum { TRUSTING_ITERATIONS = 2, MOST_ITERATIONS = 24 };
    MemberPlan *plans = NEW_ARRAY(arena, MemberPlan, loop->members.count);
    start_from_prediction(n, loop);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        plan_members(n, loop, plans);
        if (!retype_variables(n, loop, iteration < TRUSTING_ITERATIONS) &&
            !give_up_arrays(n, loop, plans))
            return plans;
    }
    assume_nothing(n, loop);
    plan_members(n, loop, plans);
    return plans;
}

// A variable that is only ever set to 1 or -1 is a flag, and so is often still 0.
bool narrower_takes_for_constant(const Narrower *n, Reg variable) {
    const Register *info = ir_register(n->ir, variable);
    const double size = fabs(n->guesses->constant[variable]);
    return !n->speculative && info->storage >= STORAGE_HIDDEN && !type_is_integer(info->type) &&
           n->assumed.type[variable] == TYPE_INT && n->assigned[variable] == TYPE_NONE &&
           size > 1 && size < (double)BASALT_WHOLE_LIMIT;
}
