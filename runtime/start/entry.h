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

// A struct of the caller's, or NULL, with its bindings.
typedef struct BasaltExchange {
    const BasaltBinding *bindings;
    size_t count;
    void *members;
} BasaltExchange;

// Runs for a caller. `io` and `error` may each be NULL.
BASALT_RT BasaltStatus basalt_call(const BasaltProgram *program, const BasaltIo *io,
                                   BasaltExchange variables, BasaltExchange arguments,
                                   BasaltError *error);
BASALT_RT void basalt_release_variables(BasaltExchange variables);
// `to` becomes the owner of the text.
BASALT_RT void basalt_move_text(BasaltTextVariable *to, BasaltTextVariable *from);

#endif
