#include "runtime/pc/render.h"

#include "runtime/pc/fonts.h"

#include <string.h>

void basalt_render_text(const BasaltMode *mode, const BasaltTile *tiles, uint8_t *frame,
                        bool hides_blinking) {
    const int height = basalt_glyph_height(mode);
    for (int i = 0; i < mode->rows * mode->columns; i++) {
        const BasaltTile tile = tiles[i];
        const int corner = i / mode->columns * height * mode->width + i % mode->columns * 8;
        basalt_paint_glyph(
            mode, frame + corner,
            basalt_glyph(height, hides_blinking && tile.attribute > 127 ? ' ' : tile.character),
            (const uint8_t[]){tile.attribute >> 4 & 7, tile.attribute & 15});
    }
}

const BasaltMode *basalt_render(const BasaltVideo *video, uint8_t *frame) {
    const BasaltMode *mode = video->mode;
    const size_t size = (size_t)mode->width * (size_t)mode->height;
    if (mode->number != 0)
        memcpy(frame, video->pixels + (size_t)video->visible_page * size, size);
    else
        basalt_render_text(mode, &video->tiles[basalt_tile_index(video, video->visible_page, 0, 0)],
                           frame, false);
    return mode;
}
