// The visible page as pixels, for a display or a camera.
#ifndef BASALT_RUNTIME_PC_RENDER_H
#define BASALT_RUNTIME_PC_RENDER_H

#include "runtime/pc/video.h"

// Fills `frame` with an attribute for each pixel, and returns the mode that it used.
BASALT_RT const BasaltMode *basalt_render(const BasaltVideo *video, uint8_t *frame);
// The same for a page of text.
BASALT_RT void basalt_render_text(const BasaltMode *mode, const BasaltTile *tiles, uint8_t *frame,
                                  bool hides_blinking);

#endif
