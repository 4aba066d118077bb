#include "runtime/displays/picture.h"

#include "runtime/os/os_clock.h"
#include "runtime/pc/render.h"

#include <string.h>

// Returns whether they differed.
static bool copy_changes(void *copy, const void *original, size_t size) {
    const bool differs = memcmp(copy, original, size) != 0;
    if (differs)
        memcpy(copy, original, size);
    return differs;
}

static bool has_blinking(const BasaltPicture *picture, int cells) {
    for (int i = 0; picture->mode->number == 0 && i < cells; i++)
        if (picture->tiles[i].attribute > INT8_MAX)
            return true;
    return false;
}

bool basalt_refresh_picture(BasaltPicture *picture, const BasaltVideo *video) {
    const BasaltMode *mode = video->mode;
    const bool is_dark = (int64_t)(basalt_os_uptime() / 0.27) % 2;
    const int page = video->visible_page % mode->pages, cells = mode->rows * mode->columns,
              size = mode->width * mode->height,
              corner = ((video->row + 1) * basalt_glyph_height(mode) - 1) * mode->width +
                       video->column * 8,
              cursor = video->shows_cursor && !is_dark && corner + 8 <= size ? corner : -1;
    bool has_changed = picture->mode != mode || picture->cursor != cursor;
    picture->mode = mode;
    picture->cursor = cursor;
    has_changed |= copy_changes(picture->palette, video->palette, sizeof picture->palette);
    has_changed |= copy_changes(picture->tiles, &video->tiles[(size_t)page * (size_t)cells],
                                (size_t)cells * sizeof(BasaltTile));
    has_changed |=
        mode->number != 0 &&
        copy_changes(picture->frame, &video->pixels[(size_t)page * (size_t)size], (size_t)size);
    has_changed |= is_dark != picture->is_dark && has_blinking(picture, cells);
    picture->is_dark = is_dark;
    if (!has_changed)
        return false;
    if (mode->number == 0)
        basalt_render_text(mode, picture->tiles, picture->frame, is_dark);
    for (int i = 0; i < size; i++)
        picture->colors[i] = picture->palette[picture->frame[i]];
    for (int i = 0; cursor >= 0 && i < 8; i++)
        picture->colors[cursor + i] = picture->palette[((1 << mode->bits) - 1) & 15];
    return true;
}
