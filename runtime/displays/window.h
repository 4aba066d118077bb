// The screen in a window: SDL2's, one of Windows, or a page's canvas.
#ifndef BASALT_RUNTIME_DISPLAYS_WINDOW_H
#define BASALT_RUNTIME_DISPLAYS_WINDOW_H

#include "runtime/pc/devices.h"

BASALT_RT const BasaltDisplay *basalt_window_display(void);

#endif
