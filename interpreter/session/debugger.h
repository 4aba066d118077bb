// Breakpoints, watches and stepping.
//
// While any is set, the program is translated without optimisation and with a checkpoint before
// each statement. That pauses the run, and the session then stops it or sends it on. A breakpoint
// holds the identity of its line and not its number, so it follows RENUM and needs no numbers.
#ifndef BASALT_INTERPRETER_SESSION_DEBUGGER_H
#define BASALT_INTERPRETER_SESSION_DEBUGGER_H

#include "runtime/core/limits.h"
#include "support/arena.h"

typedef struct Breakpoint {
    uint64_t lineage;
    const char *condition; // or NULL
} Breakpoint;

typedef struct Watch {
    const char *text, *name; // as it was typed, and without subscripts
    size_t subscripts[BASALT_MAX_ARRAY_RANK], rank;
    uint64_t hash;  // of its last value,
    char shown[96]; // which this may cut short
} Watch;

typedef enum Stride { STRIDE_NONE, STRIDE_INTO, STRIDE_OVER } Stride;

typedef struct Debugger {
    VECTOR(Breakpoint) breakpoints;
    VECTOR(Watch) watches;
    Stride stride;
    size_t depth;     // of GOSUBs where the stride began
    uint64_t lineage; // of the line at the last checkpoint
    int32_t line;     // and its number
    bool is_fresh;    // no checkpoint has been passed since the prompt
    bool is_resumed;  // so the next checkpoint is the one that it stopped at
    bool is_probing;  // for the value of a condition
    bool has_paused, must_stop;
    const char *condition; // of the breakpoint that paused it
    char change[320];      // of a watched variable, or empty
} Debugger;

static inline bool debugger_is_on(const Debugger *debugger) {
    return debugger->breakpoints.count > 0 || debugger->watches.count > 0 ||
           debugger->stride != STRIDE_NONE;
}

#endif
