// TIMER, TIME and NAP.
#ifndef BASALT_RUNTIME_IO_CLOCK_H
#define BASALT_RUNTIME_IO_CLOCK_H

#include "runtime/core/context.h"

BASALT_RT double basalt_timer(BasaltRuntime *rt);
BASALT_RT int32_t basalt_time(BasaltRuntime *rt);
BASALT_RT void basalt_nap(BasaltRuntime *rt, BasaltAt at, int64_t milliseconds);

#endif
