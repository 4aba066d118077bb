#include "frontend/passes/narrow.h"

#include "runtime/whole.h"

typedef enum Need { ALL_INTEGERS, ANY_SINGLE, ANYTHING } Need;

typedef struct Rule {
    Op general;
    Need need; // of the operands that are REAL or MIXED
    Op narrow;
    bool follows_original;
} Rule;

// The first rule that fits is taken.
static const Rule rules[] = {
    {OP_ADD, ALL_INTEGERS, OP_TRY_ADD, false},
    {OP_SUBTRACT, ALL_INTEGERS, OP_TRY_SUBTRACT, false},
    {OP_MULTIPLY, ALL_INTEGERS, OP_TRY_MULTIPLY, false},
    {OP_WARNING_ADD, ALL_INTEGERS, OP_TRY_ADD, false},
    {OP_WARNING_SUBTRACT, ALL_INTEGERS, OP_TRY_SUBTRACT, false},
    {OP_WARNING_MULTIPLY, ALL_INTEGERS, OP_TRY_MULTIPLY, false},
    {OP_NEGATE, ALL_INTEGERS, OP_INT_NEGATE, false},
    {OP_MOD, ALL_INTEGERS, OP_INT_MOD, false},
    {OP_FLOOR_DIVIDE, ALL_INTEGERS, OP_INT_FLOOR_DIVIDE, false},
    {OP_FLOOR_DIVIDE, ANYTHING, OP_TRY_WHOLE, true},
    {OP_TRUNCATE_DIVIDE, ALL_INTEGERS, OP_INT_DIVIDE, false},
    {OP_TRUNCATE_DIVIDE, ANYTHING, OP_TRY_WHOLE, true},
    {OP_FLOOR, ALL_INTEGERS, OP_MOVE, false},
    {OP_FLOOR, ANYTHING, OP_TRY_FLOOR, false},
    {OP_TRUNCATE, ALL_INTEGERS, OP_MOVE, false},
    {OP_TRUNCATE, ANYTHING, OP_TRY_TRUNCATE, false},
    {OP_ABS, ALL_INTEGERS, OP_INT_ABS, false},
    {OP_SGN, ALL_INTEGERS, OP_INT_SGN, false},
    {OP_MIN, ALL_INTEGERS, OP_INT_MIN, false},
    {OP_MAX, ALL_INTEGERS, OP_INT_MAX, false},
    {OP_IIF, ALL_INTEGERS, OP_INT_IIF, false},
    {OP_LESS, ALL_INTEGERS, OP_INT_LESS, false},
    {OP_AT_MOST, ALL_INTEGERS, OP_INT_AT_MOST, false},
    {OP_EQUAL, ALL_INTEGERS, OP_INT_EQUAL, false},
    {OP_UNEQUAL, ALL_INTEGERS, OP_INT_UNEQUAL, false},
    {OP_IF_LESS, ALL_INTEGERS, OP_IF_INT_LESS, false},
    {OP_IF_AT_MOST, ALL_INTEGERS, OP_IF_INT_AT_MOST, false},
    {OP_IF_EQUAL, ALL_INTEGERS, OP_IF_INT_EQUAL, false},
    {OP_IF_UNEQUAL, ALL_INTEGERS, OP_IF_INT_UNEQUAL, false},
    {OP_UNLESS_LESS, ALL_INTEGERS, OP_UNLESS_INT_LESS, false},
    {OP_UNLESS_AT_MOST, ALL_INTEGERS, OP_UNLESS_INT_AT_MOST, false},
    {OP_INT_TO_REAL, ANYTHING, OP_MOVE, false},
    {OP_REAL_TO_INT, ALL_INTEGERS, OP_MOVE, false},
    {OP_FLOOR_TO_INT, ALL_INTEGERS, OP_MOVE, false},
    {OP_ROUND_TO_INT, ALL_INTEGERS, OP_MOVE, false},
    {OP_REAL_TO_CASE, ALL_INTEGERS, OP_MOVE, false},
    {OP_MOVE, ANYTHING, OP_MOVE, false},
    {OP_WORD_CELL, ANYTHING, OP_TRY_CELL, false},

    {OP_WORD_TO_MIXED, ANYTHING, OP_MOVE, false},
    {OP_SINGLE_TO_MIXED, ANYTHING, OP_MOVE, false},
    {OP_MIXED_TO_WORD, ALL_INTEGERS, OP_MOVE, false},
    {OP_MIXED_TO_WORD, ANY_SINGLE, OP_SINGLE_TO_WORD, false},
    {OP_MIXED_TO_REAL, ALL_INTEGERS, OP_MOVE, false},
    {OP_MIXED_TO_REAL, ANY_SINGLE, OP_SINGLE_TO_REAL, false},
    {OP_MIXED_ADD, ALL_INTEGERS, OP_WORD_ADD, false},
    {OP_MIXED_ADD, ANY_SINGLE, OP_SINGLE_ADD, false},
    {OP_MIXED_SUBTRACT, ALL_INTEGERS, OP_WORD_SUBTRACT, false},
    {OP_MIXED_SUBTRACT, ANY_SINGLE, OP_SINGLE_SUBTRACT, false},
    {OP_MIXED_MULTIPLY, ALL_INTEGERS, OP_WORD_MULTIPLY, false},
    {OP_MIXED_MULTIPLY, ANY_SINGLE, OP_SINGLE_MULTIPLY, false},
    {OP_MIXED_DIVIDE, ALL_INTEGERS, OP_WORD_DIVIDE, false},
    {OP_MIXED_DIVIDE, ANY_SINGLE, OP_SINGLE_DIVIDE, false},
    {OP_MIXED_MOD, ALL_INTEGERS, OP_WORD_MOD, false},
    {OP_MIXED_MOD, ANY_SINGLE, OP_MIXED_TO_SINGLE, true},
    {OP_MIXED_POWER, ALL_INTEGERS, OP_MIXED_TO_WORD, true},
    {OP_MIXED_POWER, ANY_SINGLE, OP_MIXED_TO_SINGLE, true},
    {OP_MIXED_NEGATE, ALL_INTEGERS, OP_WORD_NEGATE, false},
    {OP_MIXED_NEGATE, ANY_SINGLE, OP_SINGLE_NEGATE, false},
    {OP_MIXED_ABS, ALL_INTEGERS, OP_WORD_ABS, false},
    {OP_MIXED_ABS, ANY_SINGLE, OP_SINGLE_ABS, false},
};

static Type integer_type_of(Type declared) {
    return declared == TYPE_REAL ? TYPE_INT : declared == TYPE_MIXED ? TYPE_WORD : declared;
}

// What a register of type `declared` needs in order to hold a value of type `value`.
static Type holder_of(Type declared, Type value) {
    if (type_is_integer(value))
        return integer_type_of(declared);
    return declared == TYPE_MIXED && value == TYPE_SINGLE ? TYPE_SINGLE : declared;
}

static bool meets(const Type *types, const Instruction *instruction, Need need) {
    bool all_integers = true, any_single = false;
    for (int i = 0; i < MAX_OPERANDS; i++) {
        const Type declared = operation(instruction->op)->operands[i],
                   type = types[instruction->operands[i]];
        if (declared == TYPE_REAL || declared == TYPE_MIXED) {
            all_integers &= type_is_integer(type);
            any_single |= type == TYPE_SINGLE;
        }
    }
    return need == ANYTHING || (need == ALL_INTEGERS ? all_integers : any_single);
}

static Plan plan_for(const Narrower *n, const Type *types, const Instruction *instruction,
                     bool may_guard) {
    const Type declared = ir_register(n->ir, instruction->result)->type;
    for (const Rule *rule = rules; rule < rules + COUNT_OF(rules); rule++) {
        const Operation *narrow = operation(rule->narrow);
        if (rule->general != instruction->op || !meets(types, instruction, rule->need) ||
            (narrow->form == FORM_GUARD && !may_guard))
            continue;
        const Type value =
            rule->narrow == OP_MOVE ? types[instruction->operands[0]] : narrow->result;
        return (Plan){.op = rule->narrow,
                      .result = holder_of(declared, value),
                      .follows_original = rule->follows_original};
    }
    return (Plan){.op = instruction->op, .result = declared};
}

static bool result_looks_natural(const Narrower *n, const Instruction *instruction) {
    const Op op = instruction->op;
    if (op == OP_SUBTRACT || op == OP_WARNING_SUBTRACT)
        return n->looks_natural[instruction->operands[0]] &&
               ir_is_constant(n->ir, instruction->operands[1]);
    bool is_natural = op != OP_NEGATE && op != OP_INT_NEGATE && op != OP_READ_REAL &&
                      op != OP_SIN && op != OP_COS;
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
        const Type type = plan_for(n, n->predicted, instruction, true).result;
        const bool is_reply = instruction->op == OP_REPLY_REAL || instruction->op == OP_REPLY_MIXED;
        n->predicted[instruction->result] =
            is_reply || (instruction->op == OP_READ_REAL && n->data_is_whole)
                ? integer_type_of(type)
                : type;
    }
}

static bool is_whole(double x) {
    int64_t whole = 0;
    return basalt_try_whole(&whole, x);
}

static Type first_type(const Register *reg) {
    if (reg->storage != STORAGE_CONSTANT)
        return integer_type_of(reg->type);
    if (reg->type == TYPE_MIXED)
        return reg->is_single ? TYPE_SINGLE : TYPE_WORD;
    return is_whole(reg->number) ? integer_type_of(reg->type) : reg->type;
}

Narrower narrower_create(Arena *arena, const Ir *ir) {
    const uint32_t count = ir->registers.count;
    Narrower n = {.ir = ir,
                  .code = ir->code.items,
                  .predicted = NEW_ARRAY(arena, Type, count),
                  .looks_natural = NEW_ARRAY(arena, bool, count),
                  .type = NEW_ARRAY(arena, Type, count),
                  .assigned = NEW_ARRAY(arena, Type, count),
                  .last_use = ir_last_uses(arena, ir),
                  .data_is_whole = true};
    for (Reg reg = 0; reg < count; reg++) {
        n.predicted[reg] = first_type(ir_register(ir, reg));
        n.looks_natural[reg] =
            ir_register(ir, reg)->number >= 0 && ir_register(ir, reg)->type != TYPE_ARRAY;
    }
    for (size_t i = 0; i < ir->image.data_count; i++)
        n.data_is_whole &= is_whole(ir->image.data[i].number);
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
static void plan_members(Narrower *n, const HotLoop *loop, Plan *plans) {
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
        plans[i] = plan_for(n, n->type, &n->code[index], is_repeatable);
        plans[i].restart = restart;
        is_repeatable &= !op_has_effect(plans[i].op);
        if (ir_is_temporary(n->ir, result)) {
            n->type[result] = plans[i].result;
            live_until = n->last_use[result] > live_until ? n->last_use[result] : live_until;
        } else if (result) {
            n->assigned[result] = join(n, result, n->assigned[result], plans[i].result);
            is_repeatable = false;
        }
    }
}

void narrow_loop(Narrower *n, const HotLoop *loop, Plan *plans) {
    // In the first rounds a variable takes the type of what the loop stores in it, since what it
    // held before is often dead. After that types only widen, so the rounds come to an end.
    enum { TRUSTING_ROUNDS = 2 };
    predict_up_to(n, loop->header);
    for (uint32_t i = 0; i < loop->members.count; i++) {
        const Instruction *instruction = &n->code[loop->members.items[i]];
        n->type[instruction->result] = n->predicted[instruction->result];
        for (int k = 0; k < MAX_OPERANDS; k++) {
            n->type[instruction->operands[k]] = n->predicted[instruction->operands[k]];
            n->assigned[instruction->operands[k]] = TYPE_NONE;
        }
    }
    bool has_changed = true;
    for (int round = 0; has_changed; round++) {
        plan_members(n, loop, plans);
        has_changed = false;
        for (uint32_t i = 0; i < loop->members.count; i++) {
            const Reg reg = n->code[loop->members.items[i]].result;
            if (n->assigned[reg] == TYPE_NONE)
                continue;
            const Type type = round < TRUSTING_ROUNDS
                                  ? n->assigned[reg]
                                  : join(n, reg, n->type[reg], n->assigned[reg]);
            has_changed |= type != n->type[reg];
            n->type[reg] = type;
        }
    }
}
