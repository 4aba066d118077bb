// The screen of a real terminal. This is the only part of Basalt that needs ncursesw.
#ifndef BASALT_RUNTIME_DISPLAYS_TERMINAL_H
#define BASALT_RUNTIME_DISPLAYS_TERMINAL_H

#include "runtime/pc/devices.h"

BASALT_RT const BasaltDisplay *basalt_terminal_display(void);

BASALT_RT const BasaltScreen *basalt_terminal_screen(void);

// Makes the C library's wide characters UTF-8, whatever the environment says. Numbers stay as they
// are.
BASALT_RT void basalt_use_unicode_locale(void);

#endif
