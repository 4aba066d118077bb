// From the resolved syntax tree to the IR. This is where a dialect's row becomes operations.
#ifndef BASALT_IR_LOWER_LOWER_H
#define BASALT_IR_LOWER_LOWER_H

#include "ir/ir.h"

typedef struct LowerOptions {
    bool is_resumable;            // may be suspended, so every open loop must be on the stack
    bool is_resumed;              // takes over the open loops and subroutines of an edited program
    bool goto_moves_resume_point; // on an unnumbered line
    bool traces;                  // TRON
} LowerOptions;

Ir *lower_unit(Arena *arena, const Unit *unit, const LowerOptions *options);

// The key of the frame that a FOR, DO or GOSUB opens. See runtime/core/control.h.
int32_t frame_key(const Unit *unit, uint32_t statement);
// The value of a function's register while this definition is in force.
int64_t definition_mark(const Unit *unit, uint32_t definition);

uint32_t definition_of_mark(int64_t mark);

#endif
