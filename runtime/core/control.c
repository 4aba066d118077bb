#include "runtime/core/control.h"

#include "runtime/core/report.h"

#include <string.h>

void basalt_control_release(BasaltRuntime *rt, const BasaltControl *control) {
    if (control->bottom)
        basalt_deallocate(rt, control->bottom,
                          (size_t)(control->last + 1 - control->bottom) * sizeof *control->bottom);
}

void basalt_control_grow(BasaltRuntime *rt, BasaltAt at) {
    BasaltControl *control = &rt->control;
    const size_t top = control->bottom ? (size_t)(control->top - control->bottom) : 0;
    const size_t capacity = top * 2 + 64;
    BasaltFrame *frames = basalt_allocate(rt, at, capacity * sizeof *frames);
    if (control->bottom)
        memcpy(frames, control->bottom, (top + 1) * sizeof *frames);
    basalt_control_release(rt, control);
    control->bottom = frames;
    control->top = frames + top;
    control->last = frames + capacity - 1;
}

void basalt_control_reset(BasaltRuntime *rt) {
    if (!rt->control.bottom)
        basalt_control_grow(rt, BASALT_NOWHERE);
    rt->control.top = rt->control.bottom;
    rt->control.top->key = BASALT_KEY_BOTTOM;
    rt->control.open_gosubs = 0;
}

static bool is_loop_frame(const BasaltFrame *frame) {
    return frame->key != BASALT_KEY_GOSUB && frame->key != BASALT_KEY_BOTTOM;
}

// The innermost open loop with a key from `lowest` to `highest`, or NULL.
static BasaltFrame *innermost_loop(const BasaltRuntime *rt, int64_t lowest, int64_t highest) {
    for (BasaltFrame *frame = rt->control.top; is_loop_frame(frame); frame--)
        if (frame->key >= lowest && frame->key <= highest)
            return frame;
    return NULL;
}

void basalt_open_loop(BasaltRuntime *rt, BasaltAt at, int64_t key, int64_t address) {
    BasaltFrame *old = innermost_loop(rt, key, key);
    if (old) {
        memmove(old, old + 1, (size_t)(rt->control.top - old) * sizeof *old);
        rt->control.top--;
    }
    basalt_push_frame(rt, at, key, address);
}

void basalt_reopen_loop(BasaltRuntime *rt, BasaltAt at, int64_t key, int64_t address) {
    BasaltFrame *old = innermost_loop(rt, key, key);
    if (old)
        rt->control.top = old - 1;
    basalt_push_frame(rt, at, key, address);
}

static int64_t unwind_to(BasaltRuntime *rt, BasaltAt at, BasaltFrame *frame, const char *problem) {
    if (!frame)
        basalt_fail(rt, at, BASALT_FAULT_STRAY_NEXT, "%s", problem);
    rt->control.top = frame;
    return frame->address;
}

int64_t basalt_search_for(BasaltRuntime *rt, BasaltAt at, int64_t key) {
    return unwind_to(rt, at, innermost_loop(rt, key, key), "NEXT without FOR");
}

int64_t basalt_find_any_for(BasaltRuntime *rt, BasaltAt at) {
    return unwind_to(rt, at, innermost_loop(rt, 1, INT32_MAX), "NEXT without FOR");
}

int64_t basalt_find_do(BasaltRuntime *rt, BasaltAt at) {
    return unwind_to(rt, at, innermost_loop(rt, INT32_MIN, -1), "LOOP without DO");
}

void basalt_missing_line(BasaltRuntime *rt, BasaltAt at, int64_t line) {
    basalt_fail(rt, at, BASALT_FAULT_MISSING_LINE, "jump to missing line %s",
                basalt_show_whole(&(BasaltShown){""}, line));
}

void basalt_stray_return(BasaltRuntime *rt, BasaltAt at) {
    basalt_fail(rt, at, BASALT_FAULT_STRAY_RETURN, "RETURN without GOSUB");
}

void basalt_runaway_gosub(BasaltRuntime *rt, BasaltAt at) {
    basalt_fail(rt, at,
                rt->image->rules.has_later_errors ? BASALT_FAULT_STACK : BASALT_FAULT_MEMORY,
                "runaway GOSUB (more than %d are open)", BASALT_MAX_OPEN_GOSUBS);
}
