// Finds the subroutines within a loop's fast version that could be C functions.
#ifndef BASALT_IR_PROCEDURES_RECURSION_H
#define BASALT_IR_PROCEDURES_RECURSION_H

#include "ir/analysis/cfg.h"
#include "ir/ir.h"

typedef struct Subroutine {
    uint32_t entry;    // a LABEL
    Indexes members;   // instructions, in order; a call leads straight to its landing
    Indexes reach;     // the subroutines that its calls lead to, at any depth
    uint32_t way_back; // where one of its RETURNs starts
    Indexes exits;     // where it leaves the version with no guard having failed
    bool is_undoable;  // it and all that it calls change only variables, and arrays of numbers
} Subroutine;

typedef struct Call {
    uint32_t callee;
    uint32_t jump;    // the instruction after its address is pushed
    uint32_t landing; // NO_INDEX if the RETURN has no case for it
} Call;

// Where the version's other code enters a recursion, with the address pushed already.
typedef struct Approach {
    uint32_t at, subroutine;
} Approach;

typedef struct Recursion {
    const Ir *ir;
    const uint32_t *position; // by label
    uint32_t first, end;      // of the version
    Reg depth;
    VECTOR(Subroutine) subroutines;
    VECTOR(Approach) approaches; // in order
    Indexes family;              // the subroutines that those lead to
    Indexes exits;               // all of theirs
    // By instruction, from `first`.
    Call *calls; // for a PUSH_RETURN
    bool *may_return;
    Cfg cfg; // in which a call leads straight to its landing, and a RETURN nowhere
} Recursion;

Recursion find_recursion(Arena *arena, CodeIndex index, uint32_t first);

// The tables of a region's switches on an address, and the instruction that one has for this call.
Indexes find_returns(Arena *arena, const Ir *ir, uint32_t region);
uint32_t landing_of(const Recursion *r, const Indexes *returns, const Instruction *push);

static inline const Call *call_at(const Recursion *r, uint32_t push) {
    return &r->calls[push - r->first];
}

// A jump that leads to no RETURN is a way out of the version.
static inline bool leads_to_return(const Recursion *r, uint32_t index) {
    return index >= r->first && index < r->end && r->may_return[index - r->first];
}

// Whether a member goes on to the next instruction. A call and a RETURN do not.
static inline bool member_falls_through(const Instruction *member) {
    return op_falls_through(member->op) && member->op != OP_PUSH_RETURN &&
           member->op != OP_POP_RETURN;
}

// An attempt gives up where the version would leave by such a jump.
static inline bool leaves_on_failure(const Instruction *member) {
    return operation(member->op)->form == FORM_GUARD ||
           (op_compares_and_jumps(member->op) && member->is_cold);
}

#endif
