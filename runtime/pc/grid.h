// A BasaltScreen over the model of video.h, of any size and in Unicode.
#ifndef BASALT_RUNTIME_PC_GRID_H
#define BASALT_RUNTIME_PC_GRID_H

#include "runtime/pc/devices.h"

// 80 by 25, with nobody looking. Only INCHAR sees it.
BASALT_RT const BasaltScreen *basalt_grid_screen(void);
// The same callbacks and those of a display, for an `open` that calls basalt_open_grid.
BASALT_RT BasaltScreen basalt_watched_grid(void *(*open)(void));
BASALT_RT void *basalt_open_grid(const BasaltDisplay *display);

#endif
