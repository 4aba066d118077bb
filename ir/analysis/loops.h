// Natural loops, and what counts their iterations.
#ifndef BASALT_IR_ANALYSIS_LOOPS_H
#define BASALT_IR_ANALYSIS_LOOPS_H

#include "ir/analysis/cfg.h"

typedef VECTOR(Span) Spans;

// Those that hold no other, lie in one piece, and are entered only by falling into their headers.
// Each runs from that label to the last jump back to it. They are in order.
Spans find_inner_loops(const Cfg *cfg);

// Whether any instruction of the loop may change the register.
bool loop_may_change(const Cfg *cfg, Span loop, Reg reg);
// What the instruction adds to its first operand, if that is a constant and cannot wrap; else 0.
int64_t constant_step(const Ir *ir, const Instruction *step);

// It takes a constant step towards an invariant limit at the end of each iteration, and is tested
// there.
typedef struct Counter {
    Reg variable, limit;
    int64_t short_of_limit; // what to add to the limit for the last value
    int64_t trip_count;     // 0 if it is not known
} Counter;

// Whether it gives its operand, or fails if that does not fit an INTEGER or a LONG.
static inline bool op_narrows(Op op) {
    return op == OP_SHORT || op == OP_LONG;
}

// All zeroes if the loop has none.
Counter find_counter(const Cfg *cfg, Span loop);

#endif
