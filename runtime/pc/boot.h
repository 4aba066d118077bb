// Joins the PC's screen and keyboard into the console of a run.
#ifndef BASALT_RUNTIME_PC_BOOT_H
#define BASALT_RUNTIME_PC_BOOT_H

#include "runtime/core/context.h"

BASALT_RT void basalt_start_pc(BasaltRuntime *rt);

#endif
