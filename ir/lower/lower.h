// From the resolved syntax tree to the IR. This is where a dialect's row becomes operations.
#ifndef BASALT_IR_LOWER_LOWER_H
#define BASALT_IR_LOWER_LOWER_H

#include "ir/lower/lower_options.h"
#include "runtime/values/array.h"

Ir *lower_unit(Arena *arena, const Unit *unit, const LowerOptions *options);

// The key of the frame that a FOR, DO or GOSUB opens. See runtime/core/control.h.
int32_t frame_key(const Unit *unit, uint32_t statement);
// The value of a function's register while this definition is in force.
int64_t definition_mark(const Unit *unit, uint32_t definition);

uint32_t definition_of_mark(int64_t mark);

BasaltElement element_of_type(Type type);

#endif
