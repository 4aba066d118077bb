// Running a recursion as C functions, which may give up at any point.
#ifndef BASALT_RUNTIME_START_ATTEMPT_H
#define BASALT_RUNTIME_START_ATTEMPT_H

#include "runtime/values/array.h"

// It may open `levels` more GOSUBs, and use the C stack down to the address `stack_limit`.
typedef void BasaltAttempt(int64_t levels, int64_t stack_limit);

// Runs it, inside `depth` open GOSUBs. `arrays` are those that it may change, and then NULL.
// Returns true, with those as they were, if it gave up or failed in any way. It does so too if
// attempts come so thickly that they would not pay.
BASALT_RT bool basalt_attempt_fails(BasaltRuntime *rt, BasaltAttempt *attempt,
                                    BasaltArray *const *arrays, int64_t depth);

#endif
