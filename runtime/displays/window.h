// The screen in an SDL2 window.
#ifndef BASALT_RUNTIME_DISPLAYS_WINDOW_H
#define BASALT_RUNTIME_DISPLAYS_WINDOW_H

#include "runtime/pc/devices.h"

BASALT_RT const BasaltDisplay *basalt_window_display(void);

#endif
