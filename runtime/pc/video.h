// The one model of a screen: pages of character cells and, in a graphics mode, of pixels.
// Every display is a view of it. Rows and columns count from 0.
#ifndef BASALT_RUNTIME_PC_VIDEO_H
#define BASALT_RUNTIME_PC_VIDEO_H

#include "runtime/core/base.h"

enum {
    BASALT_MOST_ROWS = 60,
    BASALT_PAGE_CELLS = 80 * BASALT_MOST_ROWS,
    BASALT_VIDEO_CELLS = 65536,
    BASALT_VIDEO_PIXELS = 512000,
    BASALT_FRAME_PIXELS = 640 * 480,
    BASALT_PALETTE_SIZE = 256,
    BASALT_PLAIN_ATTRIBUTE = 7,
    BASALT_WIDE_TAIL = 0x110000 // the second cell of a wide character
};

typedef struct BasaltMode {
    int number, columns, rows;
    int width, height; // in pixels
    int bits, pages, color_count;
    int planes;    // that a pixel's bits are spread over
    int banks;     // of 8 KB, which the rows take in turn; 0 if they simply follow one another
    int page_size; // in bytes
    int bios_number;
} BasaltMode;

typedef struct BasaltTile {
    uint32_t character; // Unicode
    uint16_t accent;    // a combining character, or 0
    uint8_t attribute;  // as a PC has it: blink, background, foreground
} BasaltTile;

typedef struct BasaltVideo {
    const BasaltMode *mode;
    int rows, columns, active_page, visible_page;
    int row, column;
    bool shows_cursor;
    // NULL until a program may draw, so that one which only prints carries no fonts.
    const uint8_t *(*glyph)(int height, uint32_t character);
    // Each attribute shows as its colour in `palette`, which follows from the two after it. Up to
    // 16 attributes reach the converter's colours through registers. A colour is 0xRRGGBB.
    uint32_t palette[BASALT_PALETTE_SIZE], converter[BASALT_PALETTE_SIZE];
    uint8_t registers[16];
    // Of a fixed size, so that a display on another thread never reads outside them.
    BasaltTile tiles[BASALT_VIDEO_CELLS];
    uint8_t pixels[BASALT_VIDEO_PIXELS];
} BasaltVideo;

BASALT_RT void basalt_set_mode(BasaltVideo *video, const BasaltMode *mode, uint8_t attribute);

// These work on the active page, and draw the characters in a graphics mode.
BASALT_RT void basalt_set_tile(BasaltVideo *video, int row, int column, BasaltTile tile);
BASALT_RT void basalt_blank_rows(BasaltVideo *video, int first, int last, uint8_t attribute);
BASALT_RT void basalt_scroll(BasaltVideo *video, int first, int last, uint8_t attribute);
BASALT_RT void basalt_copy_page(BasaltVideo *video, int from, int to);

// Between pixels and the bytes of one plane, which has `bits` of each. Unpacking leaves the other
// planes as they are.
BASALT_RT void basalt_pack_pixels(uint8_t *bytes, const uint8_t *pixels, int count, int bits,
                                  int plane);
BASALT_RT void basalt_unpack_pixels(uint8_t *pixels, const uint8_t *bytes, int count, int bits,
                                    int plane);

BASALT_INLINE bool basalt_is_graphic(const BasaltVideo *video) {
    return video->mode->number != 0;
}

BASALT_INLINE int basalt_glyph_height(const BasaltMode *mode) {
    return mode->height / mode->rows;
}

BASALT_INLINE int basalt_tile_index(const BasaltVideo *video, int page, int row, int column) {
    return (page * video->rows + row) * video->columns + column;
}

BASALT_INLINE BasaltTile *basalt_tile(BasaltVideo *video, int row, int column) {
    return &video->tiles[basalt_tile_index(video, video->active_page, row, column)];
}

BASALT_INLINE uint8_t *basalt_pixel(BasaltVideo *video, int x, int y) {
    return &video->pixels[(video->active_page * video->mode->height + y) * video->mode->width + x];
}

BASALT_INLINE void basalt_paint_glyph(const BasaltMode *mode, uint8_t *corner, const uint8_t *rows,
                                      const uint8_t colors[2]) {
    for (int y = 0; y < basalt_glyph_height(mode); y++)
        for (int x = 0; x < 8; x++)
            corner[y * mode->width + x] = colors[rows[y] >> (7 - x) & 1];
}

#endif
