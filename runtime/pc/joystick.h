// The joystick, which is a game controller or else the arrows and the space bar, and the light pen,
// which is the mouse.
#ifndef BASALT_RUNTIME_PC_JOYSTICK_H
#define BASALT_RUNTIME_PC_JOYSTICK_H

#include "runtime/values/request.h"

// The four triggers in STRIG's order, and then the pen.
enum { BASALT_BUTTON_COUNT = 5 };

// A bit for each button that has been pressed since the last call.
BASALT_RT uint32_t basalt_struck_buttons(BasaltRuntime *rt);
BASALT_RT int basalt_joystick_port(BasaltRuntime *rt, BasaltAt at);

BASALT_RT void basalt_stick(BasaltRequest *r);
BASALT_RT void basalt_trigger(BasaltRequest *r);
BASALT_RT void basalt_light_pen(BasaltRequest *r);

#endif
