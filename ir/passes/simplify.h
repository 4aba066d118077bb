// Removes the checks that known ranges prove needless: for overflow, wrapping and subscripts.
// A branch that they decide goes too.
#ifndef BASALT_IR_PASSES_SIMPLIFY_H
#define BASALT_IR_PASSES_SIMPLIFY_H

#include "ir/analysis/interval.h"
#include "ir/ir.h"

typedef struct Proof {
    Interval operands[MAX_OPERANDS];
    Interval exact; // the result, if the operation neither wrapped nor checked
} Proof;

// What is left to do may be a MOVE to a temporary, or a MOVE of nothing. propagation.c drops those.
void simplify_instruction(Ir *ir, Instruction *instruction, const Proof *proof);

// The values of an operand that can pass the instruction's subscript check; {0, -1} if it has none.
Interval allowed_subscripts(const Ir *ir, const Instruction *access, int operand);

#endif
