// ON KEY, ON TIMER and ON PLAY. A program that has them asks between statements which is due.
#ifndef BASALT_RUNTIME_PC_EVENTS_H
#define BASALT_RUNTIME_PC_EVENTS_H

#include "runtime/values/request.h"

// Returns the line to GOSUB, or 0.
BASALT_RT int64_t basalt_due_event(BasaltRuntime *rt, BasaltAt at);
BASALT_RT void basalt_on_event(BasaltRequest *r);
BASALT_RT void basalt_switch_key(BasaltRequest *r);
BASALT_RT void basalt_switch_timer(BasaltRequest *r);
BASALT_RT void basalt_switch_play(BasaltRequest *r);
BASALT_RT void basalt_joystick(BasaltRequest *r);

#endif
