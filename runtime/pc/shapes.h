// PSET, PRESET, LINE and CIRCLE.
#ifndef BASALT_RUNTIME_PC_SHAPES_H
#define BASALT_RUNTIME_PC_SHAPES_H

#include "runtime/values/request.h"

BASALT_RT void basalt_set_point(BasaltRequest *r);
BASALT_RT void basalt_reset_point(BasaltRequest *r);
BASALT_RT void basalt_line(BasaltRequest *r);
BASALT_RT void basalt_circle(BasaltRequest *r);

#endif
