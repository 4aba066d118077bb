// The mouse's driver, at interrupt 33h.
#ifndef BASALT_RUNTIME_PC_MOUSE_H
#define BASALT_RUNTIME_PC_MOUSE_H

#include "runtime/values/request.h"

// Takes the interrupt's number, and then AX, BX, CX and DX.
BASALT_RT void basalt_interrupt_mouse(BasaltRequest *r);
// One of those four, as the last call left it.
BASALT_RT void basalt_mouse_register(BasaltRequest *r);

#endif
