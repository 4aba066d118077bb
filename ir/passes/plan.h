// How one instruction runs, given the narrow types of its operands.
#ifndef BASALT_IR_PASSES_PLAN_H
#define BASALT_IR_PASSES_PLAN_H

#include "ir/ir.h"

typedef struct Plan {
    Op op;     // OP_MOVE if the result is just the operand
    Op finish; // converts or guards the result, or the value that `op` stores; OP_MOVE for none
    Type result;
} Plan;

typedef enum Packing { PACKING_UNKNOWN, PACKING_PACKED, PACKING_UNPACKED } Packing;

// What is taken to hold. Each list is by register.
typedef struct Assumptions {
    const Ir *ir;
    Type *type;
    Packing *packing;
    const bool *is_used_as_whole; // a quotient that is stored here is likely whole
    bool is_speculative;
} Assumptions;

Plan plan_instruction(const Assumptions *assumed, const Instruction *instruction, bool may_guard);

// INT for a REAL or a SINGLE, and WORD for a MIXED; any other type is itself.
Type integer_type_of(Type declared);
// The narrowest type of a constant, or of a variable that has not been set. Only a speculative
// version takes singles for whole, because they soon pass 2^24.
Type first_type(const Register *reg, bool is_speculative);

#endif
