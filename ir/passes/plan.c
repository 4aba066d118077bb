#include "ir/passes/versioning.h"

#include "runtime/values/whole.h"

// Of the operands that are REAL, SINGLE or MIXED.
typedef enum Need {
    ANYTHING,
    ALL_INTEGERS,
    ANY_INTEGER,
    ANY_SINGLE,
    PACKED,       // all integers, and the array is packed
    WIDE,         // the same, in 64 bits
    UNPACKED,     // the array is
    LIKELY_SMALL, // all integers, and a speculative guess is that a single holds the result
    WHOLE_RESULT, // the variable that it sets is an integer otherwise
    LIKELY_WHOLE  // all integers, and a speculative guess is that the result is one
} Need;

typedef struct Rule {
    Op general;
    Need need;
    Op op, finish;
} Rule;

// The first rule that fits is taken.
static const Rule rules[] = {
    {OP_ADD, ALL_INTEGERS, OP_TRY_ADD, OP_MOVE},
    {OP_SUBTRACT, ALL_INTEGERS, OP_TRY_SUBTRACT, OP_MOVE},
    {OP_MULTIPLY, ALL_INTEGERS, OP_TRY_MULTIPLY, OP_MOVE},
    {OP_WARNING_ADD, ALL_INTEGERS, OP_TRY_ADD, OP_MOVE},
    {OP_WARNING_SUBTRACT, ALL_INTEGERS, OP_TRY_SUBTRACT, OP_MOVE},
    {OP_WARNING_MULTIPLY, ALL_INTEGERS, OP_TRY_MULTIPLY, OP_MOVE},
    {OP_WARNING_ADD, ANY_INTEGER, OP_ADD, OP_MOVE}, // too small to tip the largest double over
    {OP_WARNING_SUBTRACT, ANY_INTEGER, OP_SUBTRACT, OP_MOVE},
    {OP_WARNING_ADD, ANYTHING, OP_ADD, OP_TRY_FINITE},
    {OP_WARNING_SUBTRACT, ANYTHING, OP_SUBTRACT, OP_TRY_FINITE},
    {OP_WARNING_MULTIPLY, ANYTHING, OP_MULTIPLY, OP_TRY_FINITE},
    {OP_DIVIDE, LIKELY_WHOLE, OP_TRY_DIVIDE, OP_MOVE},
    {OP_QUOTIENT, LIKELY_WHOLE, OP_TRY_DIVIDE, OP_MOVE},
    {OP_WARNING_DIVIDE, LIKELY_WHOLE, OP_TRY_DIVIDE, OP_MOVE},
    {OP_WARNING_DIVIDE, ANYTHING, OP_QUOTIENT, OP_TRY_FINITE},
    {OP_WARNING_FLOOR_DIVIDE, ALL_INTEGERS, OP_TRY_FLOOR_DIVIDE, OP_MOVE},
    {OP_WARNING_FLOOR_DIVIDE, ANYTHING, OP_QUOTIENT, OP_TRY_FLOOR},
    {OP_IS_MULTIPLE, ALL_INTEGERS, OP_TRY_IS_MULTIPLE, OP_MOVE},
    {OP_WARNING_IS_MULTIPLE, ALL_INTEGERS, OP_TRY_IS_MULTIPLE, OP_MOVE},
    {OP_POWER, LIKELY_WHOLE, OP_TRY_POWER, OP_MOVE},
    {OP_VAL, LIKELY_WHOLE, OP_TRY_VAL, OP_MOVE},
    {OP_PUSH_RETURN, ANYTHING, OP_PUSH_RETURN, OP_TRY_SHALLOW},
    {OP_SAVED_LIMIT, WHOLE_RESULT, OP_SAVED_LIMIT, OP_TRY_WHOLE},
    {OP_SAVED_STEP, WHOLE_RESULT, OP_SAVED_STEP, OP_TRY_WHOLE},
    {OP_NEGATE, ALL_INTEGERS, OP_INT_NEGATE, OP_MOVE},
    {OP_MOD, ALL_INTEGERS, OP_INT_MOD, OP_MOVE},
    {OP_FLOOR_DIVIDE, ALL_INTEGERS, OP_INT_FLOOR_DIVIDE, OP_MOVE},
    {OP_FLOOR_DIVIDE, ANYTHING, OP_FLOOR_DIVIDE, OP_TRY_WHOLE},
    {OP_TRUNCATE_DIVIDE, ALL_INTEGERS, OP_INT_DIVIDE, OP_MOVE},
    {OP_TRUNCATE_DIVIDE, ANYTHING, OP_TRUNCATE_DIVIDE, OP_TRY_WHOLE},
    {OP_FLOOR, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_FLOOR, ANYTHING, OP_TRY_FLOOR, OP_MOVE},
    {OP_TRUNCATE, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_TRUNCATE, ANYTHING, OP_TRY_TRUNCATE, OP_MOVE},
    {OP_ABS, ALL_INTEGERS, OP_INT_ABS, OP_MOVE},
    {OP_SGN, ALL_INTEGERS, OP_INT_SGN, OP_MOVE},
    {OP_MIN, ALL_INTEGERS, OP_INT_LESSER, OP_MOVE},
    {OP_MAX, ALL_INTEGERS, OP_INT_GREATER, OP_MOVE},
    {OP_IIF, ALL_INTEGERS, OP_INT_IIF, OP_MOVE},
    {OP_LESS, ALL_INTEGERS, OP_INT_LESS, OP_MOVE},
    {OP_AT_MOST, ALL_INTEGERS, OP_INT_AT_MOST, OP_MOVE},
    {OP_EQUAL, ALL_INTEGERS, OP_INT_EQUAL, OP_MOVE},
    {OP_UNEQUAL, ALL_INTEGERS, OP_INT_UNEQUAL, OP_MOVE},
    {OP_IF_LESS, ALL_INTEGERS, OP_IF_INT_LESS, OP_MOVE},
    {OP_IF_AT_MOST, ALL_INTEGERS, OP_IF_INT_AT_MOST, OP_MOVE},
    {OP_IF_EQUAL, ALL_INTEGERS, OP_IF_INT_EQUAL, OP_MOVE},
    {OP_IF_UNEQUAL, ALL_INTEGERS, OP_IF_INT_UNEQUAL, OP_MOVE},
    {OP_UNLESS_LESS, ALL_INTEGERS, OP_UNLESS_INT_LESS, OP_MOVE},
    {OP_UNLESS_AT_MOST, ALL_INTEGERS, OP_UNLESS_INT_AT_MOST, OP_MOVE},
    {OP_INT_TO_REAL, ANYTHING, OP_MOVE, OP_MOVE},
    {OP_REAL_TO_INT, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_FLOOR_TO_INT, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_ROUND_TO_INT, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_REAL_TO_CASE, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_STR, ALL_INTEGERS, OP_INT_STR, OP_MOVE},
    {OP_MOVE, ANYTHING, OP_MOVE, OP_MOVE},
    {OP_NUMBER_AT, WIDE, OP_WHOLE_AT, OP_MOVE},
    {OP_SET_NUMBER_AT, WIDE, OP_SET_WHOLE_AT, OP_TRY_KEEP},
    {OP_NUMBER_AT, PACKED, OP_WORD_AT, OP_MOVE},
    {OP_SET_NUMBER_AT, PACKED, OP_SET_WORD_AT, OP_TRY_PACK},
    {OP_NUMBER_AT, UNPACKED, OP_REAL_AT, OP_MOVE},
    {OP_SET_NUMBER_AT, UNPACKED, OP_SET_REAL_AT, OP_MOVE},
    {OP_WORD_CELL, ANYTHING, OP_TRY_CELL, OP_MOVE},
    {OP_INITIAL_AT, ANYTHING, OP_TRY_INITIAL_AT, OP_MOVE},

    {OP_BOUNDED_ADD, ALL_INTEGERS, OP_TRY_SMALL_ADD, OP_MOVE},
    {OP_BOUNDED_SUBTRACT, ALL_INTEGERS, OP_TRY_SMALL_SUBTRACT, OP_MOVE},
    {OP_BOUNDED_MULTIPLY, ALL_INTEGERS, OP_TRY_SMALL_MULTIPLY, OP_MOVE},
    {OP_BOUNDED_FLOOR_DIVIDE, ALL_INTEGERS, OP_TRY_SMALL_FLOOR_DIVIDE, OP_MOVE},
    {OP_BOUNDED_DIVIDE, LIKELY_WHOLE, OP_TRY_DIVIDE, OP_MOVE},
    {OP_BOUNDED_ADD, ANYTHING, OP_SINGLE_ADD, OP_TRY_BOUNDED},
    {OP_BOUNDED_SUBTRACT, ANYTHING, OP_SINGLE_SUBTRACT, OP_TRY_BOUNDED},
    {OP_BOUNDED_MULTIPLY, ANYTHING, OP_SINGLE_MULTIPLY, OP_TRY_BOUNDED},
    {OP_BOUNDED_DIVIDE, ANYTHING, OP_SINGLE_QUOTIENT, OP_TRY_BOUNDED},
    {OP_SINGLE_NEGATE, ALL_INTEGERS, OP_INT_NEGATE, OP_MOVE},
    {OP_INT_TO_SINGLE, LIKELY_SMALL, OP_TRY_SMALL, OP_MOVE},
    {OP_REAL_TO_SINGLE, LIKELY_SMALL, OP_TRY_SMALL, OP_MOVE},
    {OP_SINGLE_TO_REAL, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_BOUND_SINGLE, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_BOUND_DOUBLE, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_BOUND_SINGLE, ANYTHING, OP_TRY_BOUNDED, OP_MOVE},
    {OP_BOUND_DOUBLE, ANYTHING, OP_TRY_BOUNDED_DOUBLE, OP_MOVE},
    {OP_BOUNDED_QUOTIENT, ANYTHING, OP_QUOTIENT, OP_TRY_BOUNDED_DOUBLE},
    {OP_ROUND_TO_SHORT, ALL_INTEGERS, OP_SHORT, OP_MOVE},
    {OP_ROUND_TO_LONG, ALL_INTEGERS, OP_LONG, OP_MOVE},
    {OP_TO_ADDRESS, ALL_INTEGERS, OP_WHOLE_ADDRESS, OP_MOVE},
    {OP_SET_POINT, ALL_INTEGERS, OP_SET_PIXEL, OP_MOVE},
    {OP_POINT, ALL_INTEGERS, OP_PIXEL, OP_MOVE},
    {OP_SMALL_NUMBER_AT, PACKED, OP_WORD_AT, OP_MOVE},
    {OP_SET_SMALL_NUMBER_AT, PACKED, OP_SET_WORD_AT, OP_TRY_PACK},
    {OP_SMALL_NUMBER_AT, UNPACKED, OP_SINGLE_AT, OP_MOVE},
    {OP_SET_SMALL_NUMBER_AT, UNPACKED, OP_SET_SINGLE_AT, OP_MOVE},

    {OP_WORD_TO_MIXED, ANYTHING, OP_MOVE, OP_MOVE},
    {OP_SINGLE_TO_MIXED, ANY_SINGLE, OP_MOVE, OP_MOVE},
    {OP_MIXED_TO_WORD, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_MIXED_TO_WORD, ANY_SINGLE, OP_SINGLE_TO_WORD, OP_MOVE},
    {OP_MIXED_TO_REAL, ALL_INTEGERS, OP_MOVE, OP_MOVE},
    {OP_MIXED_TO_REAL, ANY_SINGLE, OP_SINGLE_TO_REAL, OP_MOVE},
    {OP_MIXED_ADD, ALL_INTEGERS, OP_WORD_ADD, OP_MOVE},
    {OP_MIXED_ADD, ANY_SINGLE, OP_SINGLE_ADD, OP_MOVE},
    {OP_MIXED_SUBTRACT, ALL_INTEGERS, OP_WORD_SUBTRACT, OP_MOVE},
    {OP_MIXED_SUBTRACT, ANY_SINGLE, OP_SINGLE_SUBTRACT, OP_MOVE},
    {OP_MIXED_MULTIPLY, ALL_INTEGERS, OP_WORD_MULTIPLY, OP_MOVE},
    {OP_MIXED_MULTIPLY, ANY_SINGLE, OP_SINGLE_MULTIPLY, OP_MOVE},
    {OP_MIXED_DIVIDE, ALL_INTEGERS, OP_WORD_DIVIDE, OP_MOVE},
    {OP_MIXED_DIVIDE, ANY_SINGLE, OP_SINGLE_DIVIDE, OP_MOVE},
    {OP_MIXED_MOD, ALL_INTEGERS, OP_WORD_MOD, OP_MOVE},
    {OP_MIXED_MOD, ANY_SINGLE, OP_MIXED_MOD, OP_MIXED_TO_SINGLE},
    {OP_MIXED_POWER, ALL_INTEGERS, OP_MIXED_POWER, OP_MIXED_TO_WORD},
    {OP_MIXED_POWER, ANY_SINGLE, OP_MIXED_POWER, OP_MIXED_TO_SINGLE},
    {OP_MIXED_NEGATE, ALL_INTEGERS, OP_WORD_NEGATE, OP_MOVE},
    {OP_MIXED_NEGATE, ANY_SINGLE, OP_SINGLE_NEGATE, OP_MOVE},
    {OP_MIXED_ABS, ALL_INTEGERS, OP_WORD_ABS, OP_MOVE},
    {OP_MIXED_ABS, ANY_SINGLE, OP_SINGLE_ABS, OP_MOVE},
};

Type integer_type_of(Type declared) {
    return declared == TYPE_REAL || declared == TYPE_SINGLE ? TYPE_INT
           : declared == TYPE_MIXED                         ? TYPE_WORD
                                                            : declared;
}

Type first_type(const Register *reg, bool is_speculative) {
    int64_t whole = 0;
    if (reg->type == TYPE_SINGLE && !is_speculative)
        return TYPE_SINGLE;
    if (reg->storage != STORAGE_CONSTANT)
        return integer_type_of(reg->type);
    if (reg->type == TYPE_MIXED)
        return reg->is_single ? TYPE_SINGLE : TYPE_WORD;
    return basalt_try_whole(&whole, reg->number) ? integer_type_of(reg->type) : reg->type;
}

// What a register of type `declared` needs in order to hold a value of type `value`.
static Type holder_of(Type declared, Type value) {
    if (type_is_integer(value))
        return integer_type_of(declared);
    return declared == TYPE_MIXED && value == TYPE_SINGLE ? TYPE_SINGLE : declared;
}

static bool is_likely_whole(const Assumptions *assumed, const Instruction *instruction) {
    if (instruction->op == OP_POWER)
        return ir_register(assumed->ir, instruction->operands[1])->number >= 0;
    return instruction->op == OP_VAL || assumed->is_used_as_whole[instruction->result];
}

static bool meets(const Assumptions *assumed, const Instruction *instruction, Need need) {
    bool all_integers = true, any_integer = false, any_single = false;
    for (int i = 0; i < MAX_OPERANDS; i++) {
        const Type declared = operation(instruction->op)->operands[i],
                   type = assumed->type[instruction->operands[i]];
        if (type_is_number(declared) && !type_is_integer(declared)) {
            all_integers &= type_is_integer(type);
            any_integer |= type_is_integer(type);
            any_single |= type == TYPE_SINGLE;
        }
    }
    switch (need) {
    case ALL_INTEGERS: return all_integers;
    case ANY_INTEGER: return any_integer;
    case ANY_SINGLE: return any_single;
    case WIDE:
    case PACKED:
        return all_integers && assumed->packing[instruction->operands[0]] == PACKING_PACKED &&
               ir_register(assumed->ir, instruction->operands[0])->is_wide == (need == WIDE);
    case UNPACKED: return assumed->packing[instruction->operands[0]] == PACKING_UNPACKED;
    case LIKELY_SMALL: return all_integers && assumed->is_speculative;
    case WHOLE_RESULT:
        return !ir_is_temporary(assumed->ir, instruction->result) &&
               assumed->type[instruction->result] == TYPE_INT;
    case LIKELY_WHOLE:
        return all_integers && assumed->is_speculative && is_likely_whole(assumed, instruction);
    default: return true;
    }
}

static bool has_guard(const Rule *rule) {
    return operation(rule->op)->form == FORM_GUARD || operation(rule->finish)->form == FORM_GUARD;
}

Plan plan_instruction(const Assumptions *assumed, const Instruction *instruction, bool may_guard) {
    const Type declared = ir_register(assumed->ir, instruction->result)->type;
    for (const Rule *rule = rules; rule < rules + COUNT_OF(rules); rule++) {
        if (rule->general != instruction->op || !meets(assumed, instruction, rule->need) ||
            (has_guard(rule) && !may_guard))
            continue;
        const Op last = rule->finish == OP_MOVE ? rule->op : rule->finish;
        const Type value =
            last == OP_MOVE ? assumed->type[instruction->operands[0]] : operation(last)->result;
        return (Plan){rule->op, rule->finish, holder_of(declared, value)};
    }
    return (Plan){instruction->op, OP_MOVE, declared};
}
