// A compiled program as a C function.
#ifndef BASALT_RUNTIME_START_ENTRY_H
#define BASALT_RUNTIME_START_ENTRY_H

#include "runtime/start/program.h"

typedef enum BasaltBound {
    BASALT_BOUND_REAL,
    BASALT_BOUND_WORD,
    BASALT_BOUND_MIXED,
    BASALT_BOUND_STRING,
    BASALT_BOUND_SINGLE,
    BASALT_BOUND_ARRAY // plus its BasaltElement
} BasaltBound;

// Ties a member of the caller's struct (a double or a BasaltTextVariable) to a variable.
typedef struct BasaltBinding {
    BasaltBound type;
    size_t member;   // offset in the caller's struct
    size_t variable; // offset in BasaltStorage.numbers, or index in its strings or arrays
} BasaltBinding;

// Runs for a caller. `io`, `variables` and `error` may each be NULL.
BASALT_RT BasaltStatus basalt_call(const BasaltProgram *program, const BasaltIo *io,
                                   const BasaltBinding *bindings, size_t binding_count,
                                   void *variables, BasaltError *error);
BASALT_RT void basalt_release_variables(const BasaltBinding *bindings, size_t binding_count,
                                        void *variables);

#endif
