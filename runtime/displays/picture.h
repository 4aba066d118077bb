// The visible page in its colours, with its cursor, as a window shows it.
#ifndef BASALT_RUNTIME_DISPLAYS_PICTURE_H
#define BASALT_RUNTIME_DISPLAYS_PICTURE_H

#include "runtime/pc/video.h"

typedef struct BasaltPicture {
    const BasaltMode *mode;
    int cursor;   // the first of its pixels, or -1
    bool is_dark; // what blinks is hidden
    uint32_t palette[BASALT_PALETTE_SIZE];
    BasaltTile tiles[BASALT_PAGE_CELLS];
    uint8_t frame[BASALT_FRAME_PIXELS];
    uint32_t colors[BASALT_FRAME_PIXELS]; // 0xRRGGBB
} BasaltPicture;

// Returns whether it has changed. It may run on another thread than the program, as a monitor
// would, and so show a statement half done.
BASALT_RT bool basalt_refresh_picture(BasaltPicture *picture, const BasaltVideo *video);

#endif
