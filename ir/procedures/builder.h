// What the writers of a recursion's procedures and of its attempts share.
#ifndef BASALT_IR_PROCEDURES_BUILDER_H
#define BASALT_IR_PROCEDURES_BUILDER_H

#include "ir/procedures/stack_arrays.h"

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

#endif
