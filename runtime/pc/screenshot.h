// BASALT_SCREENSHOT.
#ifndef BASALT_RUNTIME_PC_SCREENSHOT_H
#define BASALT_RUNTIME_PC_SCREENSHOT_H

#include "runtime/core/context.h"
#include "runtime/pc/devices.h"
#include "runtime/pc/video.h"

enum { BASALT_PAGE_TEXT_SIZE = BASALT_MOST_ROWS * (80 * 3 + 1) + 4 };

// The visible page as UTF-8, with no blanks at the ends of its lines. Returns the length.
BASALT_RT size_t basalt_page_as_text(const BasaltVideo *video, char *out);
BASALT_RT void basalt_take_screenshot(BasaltRuntime *rt, const BasaltVideo *video);

// One that takes no pictures, for standalone C that only prints.
BASALT_RT const BasaltCamera *basalt_text_camera(void);

#endif
