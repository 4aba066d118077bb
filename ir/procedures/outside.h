// What the rest of the program does with a recursion's arrays and variables. It goes by the general
// code, which has every way that a run can take.
#ifndef BASALT_IR_PROCEDURES_OUTSIDE_H
#define BASALT_IR_PROCEDURES_OUTSIDE_H

#include "ir/procedures/recursion.h"

// By register: whether an array's elements may be read while no subroutine of the family is open.
const bool *find_arrays_read_outside(Arena *arena, const Recursion *r);

// Whether the variable that this is a copy of never has a fraction. With one, adding 1 and taking
// it away again might lead to another element.
bool is_always_whole(const Ir *ir, Reg copy);

#endif
