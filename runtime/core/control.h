// The stack of open loops and subroutines.
//
// A frame's key says which loop it is: positive for the variable of a FOR, below
// BASALT_KEY_BOTTOM for a DO. Opening a loop replaces any open one with the same key, so jumping
// out of loops costs no memory. No search for a loop looks past a GOSUB.
#ifndef BASALT_RUNTIME_CORE_CONTROL_H
#define BASALT_RUNTIME_CORE_CONTROL_H

#include "runtime/core/context.h"

enum { BASALT_KEY_GOSUB = 0, BASALT_KEY_BOTTOM = -1 };
// In place of a number of open GOSUBs, where the frames have them.
enum { BASALT_DEPTH_OF_FRAMES = -1 };

enum {
    BASALT_MOST_INLINED = 64, // GOSUBs within one another, with room to spare
    // So far short of the limit that no inlined GOSUB can reach that.
    BASALT_SHALLOW_DEPTH = BASALT_MAX_OPEN_GOSUBS - BASALT_MOST_INLINED,
    BASALT_MOST_LEVELS = 32768 // GOSUBs of a recursion that runs as C functions
};

// Empties the stack. Call it once before any other function here.
BASALT_RT void basalt_control_reset(BasaltRuntime *rt);
BASALT_RT void basalt_control_release(BasaltRuntime *rt, const BasaltControl *control);
BASALT_RT BASALT_COLD void basalt_control_grow(BasaltRuntime *rt, BasaltAt at);
BASALT_RT void basalt_open_loop(BasaltRuntime *rt, BasaltAt at, int64_t key, int64_t address);

// The same, but it also closes the loops inside the one that it replaces.
BASALT_RT void basalt_reopen_loop(BasaltRuntime *rt, BasaltAt at, int64_t key, int64_t address);
// These close the loops inside the one that they find, and return its address.
BASALT_RT int64_t basalt_search_for(BasaltRuntime *rt, BasaltAt at, int64_t key);
BASALT_RT int64_t basalt_find_any_for(BasaltRuntime *rt, BasaltAt at);
BASALT_RT int64_t basalt_find_do(BasaltRuntime *rt, BasaltAt at);

BASALT_RT BASALT_FAILS void basalt_runaway_gosub(BasaltRuntime *rt, BasaltAt at);
BASALT_RT BASALT_FAILS void basalt_stray_return(BasaltRuntime *rt, BasaltAt at);
BASALT_RT BASALT_FAILS void basalt_missing_line(BasaltRuntime *rt, BasaltAt at, int64_t line);

BASALT_INLINE int64_t basalt_find_for(BasaltRuntime *rt, BasaltAt at, int64_t key) {
    const BasaltFrame *top = rt->control.top;
    return BASALT_LIKELY(top->key == key) ? top->address : basalt_search_for(rt, at, key);
}

BASALT_INLINE void basalt_push_frame(BasaltRuntime *rt, BasaltAt at, int64_t key, int64_t address) {
    if (rt->control.top == rt->control.last)
        basalt_control_grow(rt, at);
    BasaltFrame *frame = ++rt->control.top;
    frame->key = (int32_t)key;
    frame->address = (int32_t)address;
}

BASALT_INLINE void basalt_close_loop(BasaltRuntime *rt) {
    rt->control.top--;
}

// An inlined GOSUB, inside `inlined` others, takes no room but counts towards the limit.
BASALT_INLINE void basalt_require_depth(BasaltRuntime *rt, BasaltAt at, int64_t depth,
                                        int64_t inlined) {
    if (depth >= BASALT_MAX_OPEN_GOSUBS - inlined)
        basalt_runaway_gosub(rt, at);
}

// Where no loop needs a frame, the return addresses alone are stacked, and the depth is a variable
// of the code's, which basalt_require_depth has checked. The `inlined` GOSUBs around this one get
// empty places. Returns the new depth.
BASALT_INLINE int64_t basalt_push_return(const BasaltRuntime *rt, int64_t depth, int64_t inlined,
                                         int64_t address) {
    rt->return_addresses[depth + inlined] = (int32_t)address;
    return depth + inlined + 1;
}

BASALT_INLINE bool basalt_try_shallow(int64_t *result, int64_t depth) {
    if (BASALT_RARELY(depth > BASALT_SHALLOW_DEPTH))
        return false;
    *result = depth;
    return true;
}

// Gives the top of the C stack, unless that has grown down to `limit`. Under a sanitizer a local
// may lie elsewhere.
BASALT_INLINE bool basalt_try_stack(int64_t *result, int64_t limit) {
#if defined(__SANITIZE_ADDRESS__) || defined(__clang__)
    *result = (int64_t)(uintptr_t)__builtin_frame_address(0);
#else
    const char local = 0;
    *result = (int64_t)(uintptr_t)&local;
#endif
    return BASALT_LIKELY(*result > limit);
}

BASALT_INLINE int64_t basalt_pop_return(const BasaltRuntime *rt, int64_t depth) {
    return rt->return_addresses[depth];
}

BASALT_INLINE void basalt_gosub(BasaltRuntime *rt, BasaltAt at, int64_t address) {
    if (rt->control.open_gosubs == BASALT_MAX_OPEN_GOSUBS)
        basalt_runaway_gosub(rt, at);
    basalt_push_frame(rt, at, BASALT_KEY_GOSUB, address);
    rt->control.open_gosubs++;
}

// `mark` is the depth or, in a program without recursion, the variable that says where to return
// to.
BASALT_INLINE void basalt_require_caller(BasaltRuntime *rt, BasaltAt at, int64_t mark) {
    if (mark == 0)
        basalt_stray_return(rt, at);
}

BASALT_INLINE int64_t basalt_return(BasaltRuntime *rt, BasaltAt at) {
    if (rt->control.open_gosubs == 0)
        basalt_stray_return(rt, at);
    BasaltFrame *frame = rt->control.top;
    while (BASALT_RARELY(frame->key != BASALT_KEY_GOSUB))
        frame--;
    rt->control.top = frame - 1;
    rt->control.open_gosubs--;
    return frame->address;
}

BASALT_INLINE void basalt_save_bounds(BasaltRuntime *rt, double limit, double step) {
    rt->control.top->limit = limit;
    rt->control.top->step = step;
}

// In a program whose loops have no frames, keeps the bounds of one during a recursive call.
BASALT_INLINE void basalt_push_bounds(BasaltRuntime *rt, BasaltAt at, double limit, double step) {
    basalt_push_frame(rt, at, BASALT_KEY_GOSUB, 0);
    basalt_save_bounds(rt, limit, step);
}

BASALT_INLINE double basalt_saved_limit(BasaltRuntime *rt) {
    return rt->control.top->limit;
}

BASALT_INLINE double basalt_saved_step(BasaltRuntime *rt) {
    return rt->control.top->step;
}

BASALT_INLINE void basalt_stop(BasaltRuntime *rt, BasaltAt at) {
    basalt_leave(rt, at, BASALT_STOPPED);
}

// These end an attempt from within its calls, the first with success.
BASALT_INLINE void basalt_break_off(BasaltRuntime *rt, BasaltAt at) {
    basalt_leave(rt, at, BASALT_OK);
}

BASALT_INLINE void basalt_give_up(BasaltRuntime *rt, BasaltAt at) {
    basalt_leave(rt, at, BASALT_ERROR);
}

BASALT_INLINE void basalt_quit(BasaltRuntime *rt, BasaltAt at) {
    basalt_leave(rt, at, BASALT_QUIT);
}

// `definition` says which DEF of a function is in force: 0 for none, and negative for one on an
// unnumbered line.
BASALT_INLINE void basalt_require_definition(BasaltRuntime *rt, BasaltAt at, BasaltText name,
                                             int64_t definition, int64_t expected) {
    if (definition != expected)
        basalt_fail(rt, at, BASALT_FAULT_UNDEFINED_FUNCTION, "function %.*s is not defined",
                    (int)name.length, name.bytes);
}

#endif
