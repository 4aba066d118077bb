// Drops the guards against overflow that the limit on a recursion's depth makes needless.
//
// An argument that each call changes by a small amount cannot get far in so few calls.
#ifndef BASALT_IR_PROCEDURES_MAGNITUDE_H
#define BASALT_IR_PROCEDURES_MAGNITUDE_H

#include "ir/ir.h"

// What else is known of a variable.
typedef enum Course {
    COURSE_LOCAL,   // no call changes it
    COURSE_FREE,    // it may come back from a call with any value
    COURSE_BALANCED // local; and if it only changes by constants, then no iteration of a loop does
} Course;

// For the procedures from instruction `first` on. `course` is by register.
void drop_bounded_guards(Ir *ir, uint32_t first, const Course *course);

#endif
