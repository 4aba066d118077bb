// The colours that attributes show as.
#ifndef BASALT_RUNTIME_PC_PALETTE_H
#define BASALT_RUNTIME_PC_PALETTE_H

#include "runtime/pc/video.h"

BASALT_RT void basalt_reset_palette(BasaltVideo *video);
// Sets the mode, with its usual colours.
BASALT_RT void basalt_enter_mode(BasaltVideo *video, const BasaltMode *mode, uint8_t attribute);
// Leads an attribute to a colour of the converter.
BASALT_RT void basalt_map_color(BasaltVideo *video, int attribute, int index);
// Sets one gun, 0 for red to 2 for blue, of a colour of the converter to a level from 0 to 63.
BASALT_RT void basalt_set_gun(BasaltVideo *video, int index, int gun, int level);
BASALT_RT int basalt_gun_level(const BasaltVideo *video, int index, int gun);
// One of the usual 16 colours as one of an EGA's 64, and one of those as 0xRRGGBB.
BASALT_RT uint8_t basalt_usual_color(int color);
BASALT_RT uint32_t basalt_color_value(uint8_t color);

// Whether PALETTE gives levels of red, green and blue, rather than a colour's number.
BASALT_INLINE bool basalt_has_free_colors(const BasaltMode *mode) {
    return mode->color_count > 64;
}

#endif
