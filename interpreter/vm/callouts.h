// The operations that reach out of a running program, to whatever started it.
#ifndef BASALT_INTERPRETER_VM_CALLOUTS_H
#define BASALT_INTERPRETER_VM_CALLOUTS_H

#include "runtime/values/text.h"

typedef struct LineTally {
    uint64_t runs, ticks;
} LineTally;

// What rt->engine points at.
typedef struct Callouts {
    void *owner;
    void (*move_resume_point)(BasaltRuntime *rt, BasaltAt at, int64_t line);
    // `text` is NULL for a number.
    void (*pass)(BasaltRuntime *rt, double number, const BasaltText *text);
    double (*call)(BasaltRuntime *rt, BasaltAt at, int64_t routine, BasaltString *text);
    void (*check)(BasaltRuntime *rt, BasaltAt at, int64_t statement);
    bool wants_pause;
    LineTally *tallies;          // by line, for a profile
    LineTally *volatile current; // a timer's handler reads it
} Callouts;

BASALT_INLINE Callouts *callouts_of(const BasaltRuntime *rt) {
    return rt->engine;
}

BASALT_INLINE void move_resume_point(BasaltRuntime *rt, BasaltAt at, int64_t line) {
    callouts_of(rt)->move_resume_point(rt, at, line);
}

BASALT_INLINE void spend_on_text(BasaltRuntime *rt, BasaltAt at, BasaltText text) {
    basalt_spend(rt, at, text.length / 64);
}

BASALT_INLINE void count_line(BasaltRuntime *rt, int64_t line, int64_t runs) {
    callouts_of(rt)->tallies[line].runs += (uint64_t)runs;
    callouts_of(rt)->current = &callouts_of(rt)->tallies[line];
}

BASALT_INLINE void pass_checkpoint(BasaltRuntime *rt, BasaltAt at, int64_t statement) {
    callouts_of(rt)->check(rt, at, statement);
}

BASALT_INLINE void pause_if_asked(BasaltRuntime *rt, BasaltAt at) {
    if (callouts_of(rt)->wants_pause)
        basalt_leave(rt, at, BASALT_PAUSED);
}

BASALT_INLINE void host_pass_number(BasaltRuntime *rt, double number) {
    callouts_of(rt)->pass(rt, number, NULL);
}

BASALT_INLINE void host_pass_text(BasaltRuntime *rt, BasaltText text) {
    callouts_of(rt)->pass(rt, 0, &text);
}

BASALT_INLINE double host_call(BasaltRuntime *rt, BasaltAt at, int64_t routine) {
    return callouts_of(rt)->call(rt, at, routine, NULL);
}

BASALT_INLINE void host_call_text(BasaltRuntime *rt, BasaltAt at, BasaltString *result,
                                  int64_t routine) {
    callouts_of(rt)->call(rt, at, routine, result);
}

#endif
