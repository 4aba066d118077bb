// Checks what the engines and the passes take for granted: operands have their operations' types,
// each value is set before it is used, and each guess is dominated by its guard.
#ifndef BASALT_IR_VERIFY_H
#define BASALT_IR_VERIFY_H

#include "ir/ir.h"

// The first fault, in the IR's arena, or NULL.
const char *ir_verify(const Ir *ir);

#endif
