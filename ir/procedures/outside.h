// What the rest of the program does with a recursion's arrays and variables. It goes by the general
// code, which has every way that a run can take.
#ifndef BASALT_IR_PROCEDURES_OUTSIDE_H
#define BASALT_IR_PROCEDURES_OUTSIDE_H

#include "ir/procedures/recursion.h"

// Whether the calls that are open at each of the family's exits stay open for good, as when a
// search prints what it has found and ends. Nothing then needs their return addresses.
bool exits_are_final(Arena *arena, const Recursion *r);

// By register: whether an array's elements may be read outside the family, or after one of its
// exits.
const bool *find_arrays_read_outside(Arena *arena, const Recursion *r);

// Whether the variable that this is a copy of never has a fraction. With one, adding 1 and taking
// it away again might lead to another element.
bool is_always_whole(const Ir *ir, Reg copy);

#endif
