// A program ready to run: the IR as an array of steps, and a frame of registers for it.
#ifndef BASALT_INTERPRETER_VM_CODE_H
#define BASALT_INTERPRETER_VM_CODE_H

#include "ir/ir.h"
#include "runtime/values/request.h"

#include <stdatomic.h>

struct Machine;
struct Step;
// Runs a step, and returns the next one or NULL.
typedef const struct Step *Handler(BasaltRuntime *rt, struct Machine *machine, char *frame,
                                   const struct Step *step);

typedef struct Step {
    union {
        const void *address; // where the compiler can jump to one
        Handler *function;
    } handler;
    uint32_t result, a, b, c; // byte offsets in the frame
    union {
        uint32_t d;
        int32_t jump; // in bytes, from this step
    };
    BasaltAt at;
} Step;

// A SWITCH. A dense one has a jump for every value from `lowest` on; a sparse one is searched.
typedef struct JumpTable {
    int64_t lowest;
    uint32_t count;
    const int64_t *values; // NULL if dense
    const int32_t *jumps;
} JumpTable;

typedef struct StepInfo {
    uint32_t statement, region;
    uint32_t starts; // the statement that begins at this step, or NO_INDEX
} StepInfo;

typedef struct RequestArgument {
    Op op;
    int slot;
    void *value;
    const int64_t *offset; // of an element
} RequestArgument;

typedef struct Request {
    BasaltService *service;
    uint32_t given;
    BasaltSlot *slots;
    VECTOR(RequestArgument) arguments; // those that vary
} Request;

typedef struct Machine {
    VECTOR(Request) calls;
    Request next_call; // while the steps are being encoded
    const Ir *ir;
    Step *steps;
    StepInfo *info;
    VECTOR(JumpTable) tables;
    uint32_t *step_of_label;
    uint32_t *offset_of; // by register
    char *frame;
    Indexes variables; // the registers that hold the program's own
    Indexes counters;  // and those that hold the lowering's links and flags
    void **homes;      // for each, where its value lives between runs

    // Set before each run.
    uint32_t first_statement; // NO_INDEX to start at the top

    atomic_bool *interrupt;
    uint64_t budget; // UINT64_MAX for none
    bool is_strict;  // running out of it is an error

    const Step *step;   // the last that could fail or pause
    int64_t jumps_left; // before the next look, where handlers are functions
} Machine;

static inline void *machine_register(const Machine *machine, Reg reg) {
    return machine->frame + machine->offset_of[reg];
}

#endif
