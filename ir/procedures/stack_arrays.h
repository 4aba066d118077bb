// Finds the arrays that are only a recursion's stack, as S is in
//
//     P = P + 1: S(P) = N: GOSUB 100: N = S(P): P = P - 1
//
// Every element that a call reads, that same call has stored, and no call within it has. Nothing
// else reads the array. So a procedure can have those elements as local variables.
#ifndef BASALT_IR_PROCEDURES_STACK_ARRAYS_H
#define BASALT_IR_PROCEDURES_STACK_ARRAYS_H

#include "ir/procedures/passing.h"

// By register: for such an array, the balance of the variable that points into it; else NULL.
const Balance *const *find_stack_arrays(Arena *arena, const Recursion *r, const Passing *passing);

#endif
