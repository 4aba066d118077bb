// The 80 by 25 screen that a program has without a terminal. Only INCHAR sees it.
#ifndef BASALT_RUNTIME_PC_GRID_H
#define BASALT_RUNTIME_PC_GRID_H

#include "runtime/core/base.h"

BASALT_RT const BasaltScreen *basalt_grid_screen(void);

#endif
