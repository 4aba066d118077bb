// The statements of a screen program. They work on whichever BasaltScreen is open.
#ifndef BASALT_RUNTIME_PC_SCREEN_H
#define BASALT_RUNTIME_PC_SCREEN_H

#include "runtime/core/context.h"

// Opens `preferred` if it is not NULL and can be had, and else a screen kept in memory.
BASALT_RT void basalt_open_screen(BasaltRuntime *rt, const BasaltScreen *preferred);

BASALT_RT void basalt_color(BasaltRuntime *rt, int64_t foreground, int64_t background);
BASALT_RT void basalt_locate(BasaltRuntime *rt, int64_t row, int64_t column);
BASALT_RT int32_t basalt_inkey(BasaltRuntime *rt, BasaltAt at);
// Part 0 is the character's code, 1 its foreground and 2 its background.
BASALT_RT int32_t basalt_inchar(BasaltRuntime *rt, int64_t part);

#endif
