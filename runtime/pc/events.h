// ON KEY, ON TIMER and their kin. A program that has them tests a flag in each loop and after each
// wait, and asks which is due only if that is set.
#ifndef BASALT_RUNTIME_PC_EVENTS_H
#define BASALT_RUNTIME_PC_EVENTS_H

#include "runtime/values/request.h"

// In the order of ON's choices. The PC has no serial port, so the last never happens.
typedef enum BasaltEventKind {
    BASALT_EVENT_KEY,
    BASALT_EVENT_TIMER,
    BASALT_EVENT_PLAY,
    BASALT_EVENT_STRIG,
    BASALT_EVENT_PEN,
    BASALT_EVENT_COM
} BasaltEventKind;

BASALT_INLINE int64_t basalt_is_alerted(const BasaltRuntime *rt) {
    return rt->is_alerted;
}

// These take the number of open GOSUBs. The first returns the line to GOSUB, or 0.
BASALT_RT int64_t basalt_due_event(BasaltRuntime *rt, BasaltAt at, int64_t depth);
BASALT_RT void basalt_end_event(BasaltRuntime *rt, int64_t depth);
BASALT_RT void basalt_on_event(BasaltRequest *r);
BASALT_RT void basalt_switch_key(BasaltRequest *r);
BASALT_RT void basalt_switch_timer(BasaltRequest *r);
BASALT_RT void basalt_switch_play(BasaltRequest *r);
BASALT_RT void basalt_switch_trigger(BasaltRequest *r);
BASALT_RT void basalt_switch_pen(BasaltRequest *r);

#endif
