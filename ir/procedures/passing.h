// Chooses how each variable that a recursion sets gets from one C function to the next.
//
// Most are arguments: those that nothing reads after a RETURN, and those that the subroutine puts
// back. Of the others, one that no call reads before setting it is the functions' result, and the
// rest are static.
#ifndef BASALT_IR_PROCEDURES_PASSING_H
#define BASALT_IR_PROCEDURES_PASSING_H

#include "ir/procedures/balance.h"

// A bit for each of Passing.variables.
typedef uint64_t VariableSet;

// What a subroutine, with all that it calls, has to do with the variables.
typedef struct Signature {
    VariableSet inputs;  // whose values it needs
    VariableSet outputs; // that it may set, and that may be read after it returns
} Signature;

typedef struct Passing {
    Indexes variables;
    Signature *signatures;     // by subroutine
    VariableSet *live_at_exit; // like Recursion.exits
    const Balance **balance;   // by variable, and then by subroutine
    VariableSet changed;       // the outputs that are not put back
    VariableSet result;        // one of those, or none
    VariableSet counts;        // those that only ever rise by small constants
} Passing;

// Returns false if there are too many variables, or if the calls hand on a cursor, as those of a
// parser do. The version keeps that in a register, and is then the faster.
bool choose_passing(Arena *arena, const Recursion *r, Passing *passing);

// The variable's place among Passing.variables; NO_INDEX if it has none.
uint32_t variable_number(const Passing *passing, Reg variable);

static inline bool set_has(VariableSet set, uint32_t variable) {
    return set >> variable & 1;
}

#endif
