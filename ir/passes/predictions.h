// Guesses about the whole program, made from its text. A loop checks those that it relies on.
#ifndef BASALT_IR_PASSES_PREDICTIONS_H
#define BASALT_IR_PASSES_PREDICTIONS_H

#include "ir/passes/hot_loops.h"
#include "ir/passes/plan.h"

// Each list is by register.
typedef struct Guesses {
    double *constant;             // the only value that a variable is given, or NaN
    const bool *is_used_as_whole; // a variable in a subscript, or of which a remainder is taken
    Packing *packing;
} Guesses;

// Also sets the arrays' likely shapes, and packs those of whole numbers that the loops use.
Guesses make_guesses(Arena *arena, Ir *ir, const HotLoops *loops);

// The type that an instruction's result is expected to have.
Type guess_result(const Assumptions *assumed, const Instruction *instruction);

#endif
