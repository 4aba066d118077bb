// The IR as text, for `basalt emit --ir` and the tests of the passes.
#ifndef BASALT_IR_PRINT_H
#define BASALT_IR_PRINT_H

#include "ir/ir.h"

// Temporaries and labels are numbered as they appear, and a label that nothing jumps to is left
// out.
BasaltText ir_print(Arena *arena, const Ir *ir);

#endif
