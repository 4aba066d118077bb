#include "runtime/pc/video.h"

#include <string.h>

void basalt_set_mode(BasaltVideo *video, const BasaltMode *mode, uint8_t attribute) {
    video->active_page = video->visible_page = video->row = video->column = 0;
    video->mode = mode;
    video->rows = mode->rows;
    video->columns = mode->columns;
    for (int i = 0; i < mode->rows * mode->columns * mode->pages; i++)
        video->tiles[i] = (BasaltTile){' ', 0, attribute};
    if (basalt_is_graphic(video))
        memset(video->pixels, 0, sizeof video->pixels);
}

static uint8_t *pixels_of_row(BasaltVideo *video, int row) {
    return basalt_pixel(video, 0, row * basalt_glyph_height(video->mode));
}

void basalt_set_tile(BasaltVideo *video, int row, int column, BasaltTile tile) {
    *basalt_tile(video, row, column) = tile;
    if (basalt_is_graphic(video))
        basalt_paint_glyph(
            video->mode, &pixels_of_row(video, row)[(size_t)column * 8],
            video->glyph(basalt_glyph_height(video->mode), tile.character),
            (const uint8_t[]){0, (uint8_t)(tile.attribute & ((1 << video->mode->bits) - 1))});
}

void basalt_blank_rows(BasaltVideo *video, int first, int last, uint8_t attribute) {
    for (BasaltTile *tile = basalt_tile(video, first, 0), *end = basalt_tile(video, last + 1, 0);
         tile < end; tile++)
        *tile = (BasaltTile){' ', 0, attribute};
    if (basalt_is_graphic(video))
        memset(pixels_of_row(video, first), 0,
               (size_t)(pixels_of_row(video, last + 1) - pixels_of_row(video, first)));
}

void basalt_scroll(BasaltVideo *video, int first, int last, uint8_t attribute) {
    memmove(basalt_tile(video, first, 0), basalt_tile(video, first + 1, 0),
            (size_t)(last - first) * (size_t)video->columns * sizeof(BasaltTile));
    if (basalt_is_graphic(video))
        memmove(pixels_of_row(video, first), pixels_of_row(video, first + 1),
                (size_t)(pixels_of_row(video, last) - pixels_of_row(video, first)));
    basalt_blank_rows(video, last, last, attribute);
}

void basalt_copy_page(BasaltVideo *video, int from, int to) {
    const size_t tiles = (size_t)video->rows * (size_t)video->columns,
                 pixels = (size_t)video->mode->width * (size_t)video->mode->height;
    memmove(video->tiles + (size_t)to * tiles, video->tiles + (size_t)from * tiles,
            tiles * sizeof(BasaltTile));
    if (basalt_is_graphic(video))
        memmove(video->pixels + (size_t)to * pixels, video->pixels + (size_t)from * pixels, pixels);
}

void basalt_pack_pixels(uint8_t *bytes, const uint8_t *pixels, int count, int bits, int plane) {
    memset(bytes, 0, (size_t)(count * bits + 7) / 8);
    for (int x = 0; x < count; x++)
        bytes[x * bits >> 3] |=
            (uint8_t)((pixels[x] >> plane & ((1 << bits) - 1)) << (8 - bits - (x * bits & 7)));
}

// Moves each group of bits of the byte to a byte of its own, with the last group lowest.
static uint64_t spread_bits(uint64_t byte, int bits) {
    if (bits == 8)
        return byte;
    if (bits == 4)
        return (byte | byte << 4) & 0x0F0F;
    if (bits == 2)
        return (byte | byte << 6 | byte << 12 | byte << 18) & 0x03030303;
    byte = (byte | byte << 28) & UINT64_C(0x0000000F0000000F);
    byte = (byte | byte << 14) & UINT64_C(0x0003000300030003);
    return (byte | byte << 7) & UINT64_C(0x0101010101010101);
}

void basalt_unpack_pixels(uint8_t *pixels, const uint8_t *bytes, int count, int bits, int plane) {
    const int kept = ~(((1 << bits) - 1) << plane), per_byte = 8 / bits;
    for (int x = 0; x < count; bytes++) {
        uint64_t colors = spread_bits(*bytes, bits) << plane << (64 - 8 * per_byte);
        for (const int end = x + per_byte < count ? x + per_byte : count; x < end;
             x++, colors <<= 8)
            pixels[x] = (uint8_t)((pixels[x] & kept) | (int)(colors >> 56));
    }
}
