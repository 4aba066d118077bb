// Works out which doubles in a loop are whole, and which tagged numbers keep one type.
//
// What holds on entry is only predicted; versioning.c checks it at run time. Given that, the types
// found here are certain, as long as each GUARD passes.
#ifndef BASALT_IR_PASSES_SPECULATION_H
#define BASALT_IR_PASSES_SPECULATION_H

#include "ir/passes/predictions.h"

typedef struct MemberPlan {
    Plan plan;
    uint32_t restart; // for a GUARD: the instruction from which the general code takes over
} MemberPlan;

typedef struct Narrower {
    const Ir *ir;
    const Instruction *code;
    const Guesses *guesses;
    const struct Narrower *speculative; // NULL if this is the speculative one
    Assumptions predicted;              // at the point that the prediction has got to
    uint32_t predicted_up_to;
    Assumptions assumed; // within the loop
    // By register.
    bool *looks_natural; // predicted to be 0 or more
    Type *assigned;      // what the loop stores in it; TYPE_NONE if nothing
    uint32_t *last_use;
} Narrower;

// A speculative one also counts on packed arrays, whole quotients and variables that are constants.
Narrower narrower_create(Arena *arena, const Ir *ir, const Guesses *guesses,
                         const Narrower *speculative);
// Fills in `assumed` and `assigned` for the loop's registers, and returns a plan for each member.
// Loops must come in the order of their headers, and each to the speculative one first.
const MemberPlan *narrow_loop(Arena *arena, Narrower *n, const HotLoop *loop);
// Whether the loop that was narrowed last only reads the variable, and counts on its guessed value.
bool narrower_takes_for_constant(const Narrower *n, Reg variable);

#endif
