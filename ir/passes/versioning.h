// What the steps of loop versioning share, in their order.
#ifndef BASALT_IR_PASSES_VERSIONING_H
#define BASALT_IR_PASSES_VERSIONING_H

#include "ir/ir.h"

// Finds the loops worth a fast version: the strongly connected parts of the graph, with any
// subroutines they call, that are small enough, do not wait for a person, and do more than print.
typedef struct HotLoop {
    uint32_t header; // a LABEL
    Indexes members; // instructions, in order
} HotLoop;
typedef VECTOR(HotLoop) HotLoops;

// In the order of their headers.
HotLoops find_hot_loops(Arena *arena, const Ir *ir);

// How one instruction runs, given the narrow types of its operands.
typedef struct Plan {
    Op op;     // OP_MOVE if the result is just the operand
    Op finish; // converts or guards the result, or the value that `op` stores; OP_MOVE for none
    Type result;
} Plan;

typedef enum Packing { PACKING_UNKNOWN, PACKING_PACKED, PACKING_UNPACKED } Packing;

// What is taken to hold. Each list is by register.
typedef struct Assumptions {
    const Ir *ir;
    Type *type;
    Packing *packing;
    const bool *is_used_as_whole; // a quotient that is stored here is likely whole
    bool is_speculative;
} Assumptions;

Plan plan_instruction(const Assumptions *assumed, const Instruction *instruction, bool may_guard);

// INT for a REAL or a SINGLE, and WORD for a MIXED; any other type is itself.
Type integer_type_of(Type declared);
// The narrowest type of a constant, or of a variable that has not been set. Only a speculative
// version takes singles for whole, because they soon pass 2^24.
Type first_type(const Register *reg, bool is_speculative);

// Guesses about the whole program, made from its text. A loop checks those that it relies on.
// Each list is by register.
typedef struct Guesses {
    double *constant;             // the only value that a variable is given, or NaN
    const bool *is_used_as_whole; // a variable in a subscript, or of which a remainder is taken
    Packing *packing;
} Guesses;

// Also sets the arrays' likely shapes, and packs those of whole numbers that the loops use.
Guesses make_guesses(Arena *arena, Ir *ir, const HotLoops *loops);

// The type that an instruction's result is expected to have.
Type guess_result(const Assumptions *assumed, const Instruction *instruction);

// Works out which doubles in a loop are whole, and which tagged numbers keep one type.
//
// What holds on entry is only predicted; versioning.c checks it at run time. Given that, the types
// found here are certain, as long as each GUARD passes.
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

// The checks at the start of a loop's fast version, which make sure of all that the version
// assumes.
typedef struct Entrance {
    Arena *scratch;
    const HotLoop *loop;
    const Narrower *narrower;
    const bool *is_target;    // by label
    const uint32_t *position; // by label

    const Indexes *copies; // the narrow registers to fill from their homes
    Label miss;
} Entrance;

// Appends to ir->code, for the region in ir->stamp.
void write_entry_checks(Ir *ir, const Entrance *entrance);

#endif
