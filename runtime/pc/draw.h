// DRAW.
#ifndef BASALT_RUNTIME_PC_DRAW_H
#define BASALT_RUNTIME_PC_DRAW_H

#include "runtime/values/request.h"

BASALT_RT void basalt_draw(BasaltRequest *r);

#endif
