// What each operation reads, changes and may raise, beyond setting its result. Every pass asks
// here.
#ifndef BASALT_IR_ANALYSIS_EFFECTS_H
#define BASALT_IR_ANALYSIS_EFFECTS_H

#include "ir/ir.h"

typedef enum Effects {
    MAY_FAIL = 1 << 0, // with an error, after which a handler or a caller may read variables
    ACTS = 1 << 1,     // on the world or the runtime's state
    EDITS = 1 << 2,    // the strings that it is given
    // These four are of the array that is its first operand.
    LOADS = 1 << 3,
    STORES = 1 << 4,
    REPACKS = 1 << 5,
    RESHAPES = 1 << 6,
    REACHES_ESCAPED = 1 << 7, // it may read or change any string or array whose address has escaped
    PRINTS = 1 << 8,
    AWAITS = 1 << 9, // a person
    IS_IDEMPOTENT = 1 << 10,
    IS_VOLATILE = 1 << 11 // it may be repeated, but may then give another result
} Effects;

Effects effects_of(Op op);

// Whether running it twice could be told from running it once.
static inline bool op_has_effect(Op op) {
    return effects_of(op) & (ACTS | EDITS | STORES | REPACKS | RESHAPES) &&
           !(effects_of(op) & IS_IDEMPOTENT);
}

// Whether it can neither fail, jump nor have an effect, so that it may be moved or left out.
bool op_is_harmless(Op op);
// Whether all that it does is to put a number in an array.
bool op_stores_number(Op op);

// Whether the register's value may differ afterwards. That of an array is its elements.
bool may_change(const Ir *ir, const Instruction *change, Reg reg);
// Whether the array may have another shape afterwards, or lie elsewhere.
bool may_reshape(const Ir *ir, const Instruction *change, Reg array);
// Whether `use` may give another outcome afterwards, because of this operand.
bool may_affect(const Ir *ir, const Instruction *change, const Instruction *use, int operand);

// The variable that the instruction gives a new value, whatever it held.
static inline Reg overwritten_by(const Instruction *instruction) {
    return instruction->op == OP_ASSIGN ? instruction->operands[0] : instruction->result;
}

#endif
