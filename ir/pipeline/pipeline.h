// The order of the passes. Each keeps every result exactly the same.
#ifndef BASALT_IR_PIPELINE_PIPELINE_H
#define BASALT_IR_PIPELINE_PIPELINE_H

#include "ir/lower/lower.h"

typedef enum PassCondition {
    PASS_ALWAYS,
    PASS_IF_OPTIMIZING,
    PASS_IF_VERSIONS,   // some loop has a fast version
    PASS_IF_COMPILED,   // and some loop has one
    PASS_IF_PROCEDURES, // the code was lowered for them, and has a recursion
    PASS_IF_ONE_ENTRY   // no run will be resumed at a statement
} PassCondition;

typedef struct Pass {
    const char *name;
    void (*run)(Ir *ir);
    PassCondition condition;
} Pass;

// Returns NULL past the last one.
const Pass *pass_at(size_t index);

// Lowers a unit that has no errors, and runs the passes over it. With BASALT_VERIFY_IR in the
// environment, as the tests have it, the IR is verified at each stage and a fault aborts.
Ir *translate(const Unit *unit, const LowerOptions *options, bool optimizes);

#endif
