// Works out which doubles in a loop are whole, and which tagged numbers keep one type.
//
// What holds on entry is only predicted; specialize.c checks it at run time. Given that, the types
// found here are certain, as long as each GUARD passes.
#ifndef BASALT_FRONTEND_PASSES_NARROW_H
#define BASALT_FRONTEND_PASSES_NARROW_H

#include "frontend/passes/passes.h"

// How one instruction runs on narrow operands.
typedef struct Plan {
    Op op; // OP_MOVE if the result is just the operand
    Type result;
    bool follows_original; // `op` only converts the result of the original operation
    uint32_t restart;      // for a GUARD: the instruction from which the general code takes over
} Plan;

typedef struct Narrower {
    const Ir *ir;
    const Instruction *code;
    // By register.
    Type *predicted;     // at the point that the prediction has got to
    bool *looks_natural; // likewise: 0 or more
    Type *type;          // within the loop
    Type *assigned;      // what the loop stores in it; TYPE_NONE if nothing
    uint32_t *last_use;
    uint32_t predicted_up_to;
    bool data_is_whole;
} Narrower;

Narrower narrower_create(Arena *arena, const Ir *ir);
// Fills in `type` and `assigned` for the loop's registers, and a plan for each member.
// Loops must come in the order of their headers.
void narrow_loop(Narrower *n, const HotLoop *loop, Plan *plans);

#endif
