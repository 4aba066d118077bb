// What the writers of a recursion's procedures and of its attempts share.
#ifndef BASALT_IR_PROCEDURES_BUILDER_H
#define BASALT_IR_PROCEDURES_BUILDER_H

#include "ir/procedures/passing.h"

// The number of subscripts along one dimension of an array, which is read before each attempt.
typedef struct Extent {
    Reg array, value;
    int64_t rank, dimension;
} Extent;

// What goes in front of an instruction of the version.
typedef struct Insertion {
    Code code;
    Label label;
} Insertion;

typedef struct Builder {
    Ir *ir;
    Arena *scratch;
    Insertion *insertions; // by instruction
    Recursion recursion;
    Passing passing;
    const Balance *const *pointers; // see stack_arrays.h
    // Each subroutine has a procedure in each layer, which calls those of the next. The last layer
    // calls the first, and all but the first are inlined.
    uint32_t layers, first_region;
    Reg levels; // how many more GOSUBs may open
    // These are static.
    Reg stack_limit;
    Reg exit;   // which of Recursion.exits an attempt took, plus one; or 0
    Reg opened; // how many GOSUBs it left open there
    // By register of the version.
    Reg *inner;  // what the procedures have in its place
    Reg *common; // the static variable that takes it into an attempt, or out
    // What the procedures turned out to need.
    Indexes constants; // variables that they only read
    VECTOR(Extent) extents;
    Indexes changed_arrays;

    Label give_up; // in the procedure at hand
} Builder;

// builder.c
Reg add_static(Ir *ir, Type type, const char *name);
uint32_t add_region(const Builder *b, const Procedure *procedure);
Reg common_variable(Builder *b, Reg variable);
Reg inner_variable(Builder *b, Reg variable);
// Starts a procedure in `region`, at the end of the code.
void begin_procedure(Builder *b, uint32_t region, uint32_t subroutine);
void end_procedure(const Builder *b);
// Sends the last instruction's jump to the procedure's way of giving up.
void give_up_on_failure(const Builder *b);
uint32_t region_for(const Builder *b, uint32_t subroutine, uint32_t layer);
void call_procedure(const Builder *b, uint32_t subroutine, uint32_t layer);
void add_constant(Ir *ir, Reg variable, int64_t amount);
// The caller makes the change that the procedure would have left in a variable that it puts back.
void restore_balance(const Builder *b, uint32_t subroutine, bool is_in_version);
// Checks the counts as an attempt ends, and leaves these variables where the version will find
// them.
void hand_back(Builder *b, VariableSet variables);

// body.c
void write_procedure(Builder *b, uint32_t subroutine, uint32_t layer);

// attempts.c
// After the procedures, since they show what must be handed over.
void write_attempts(Builder *b);

// What the rest of the program does with a recursion's arrays and variables. It goes by the general
// code, which has every way that a run can take.
// Whether the calls that are open at each of the family's exits stay open for good, as when a
// search prints what it has found and ends. Nothing then needs their return addresses.
bool exits_are_final(Arena *arena, const Recursion *r);

// By register: whether an array's elements may be read outside the family, or after one of its
// exits.
const bool *find_arrays_read_outside(Arena *arena, const Recursion *r);

// Whether the variable that this is a copy of never has a fraction. With one, adding 1 and taking
// it away again might lead to another element.
bool is_always_whole(const Ir *ir, Reg copy);

// Finds the arrays that are only a recursion's stack, as S is in
//
//     P = P + 1: S(P) = N: GOSUB 100: N = S(P): P = P - 1
//
// Every element that a call reads, that same call has stored, and no call within it has. Nothing
// else reads the array. So a procedure can have those elements as local variables.
// By register: for such an array, the balance of the variable that points into it; else NULL.
const Balance *const *find_stack_arrays(Arena *arena, const Recursion *r, const Passing *passing);

// Drops the guards against overflow that the limit on a recursion's depth makes needless.
//
// An argument that each call changes by a small amount cannot get far in so few calls.
// What else is known of a variable.
typedef enum Course {
    COURSE_LOCAL,   // no call changes it
    COURSE_FREE,    // it may come back from a call with any value
    COURSE_BALANCED // local; and if it only changes by constants, then no iteration of a loop does
} Course;

// For the procedures from instruction `first` on. `course` is by register.
void drop_bounded_guards(Ir *ir, uint32_t first, const Course *course);

#endif
