#include "runtime/pc/render.h"

#include "runtime/pc/fonts.h"

#include <string.h>

const BasaltMode *basalt_render(const BasaltVideo *video, uint8_t *frame, bool hides_blinking) {
    const BasaltMode *mode = video->mode;
    const int page = video->visible_page % mode->pages, cells = BASALT_PC_ROWS * mode->columns;
    const size_t size = (size_t)mode->width * (size_t)mode->height;
    if (mode->number != 0)
        memcpy(frame, video->pixels + (size_t)page * size, size);
    for (int i = 0; mode->number == 0 && i < cells; i++) {
        const BasaltTile tile = video->tiles[page * cells + i];
        const int corner = i / mode->columns * 16 * mode->width + i % mode->columns * 8;
        basalt_paint_glyph(
            mode, frame + corner,
            basalt_glyph(16, hides_blinking && tile.attribute > 127 ? ' ' : tile.character),
            (const uint8_t[]){tile.attribute >> 4 & 7, tile.attribute & 15});
    }
    return mode;
}
