#include "runtime/pc/palette.h"

uint8_t basalt_usual_color(int color) {
    enum { BROWN = 20, BRIGHT = 56 };
    return (uint8_t)(color == 6 ? BROWN : (color & 7) + (color & 8 ? BRIGHT : 0));
}

uint32_t basalt_color_value(uint8_t color) {
    uint32_t value = 0;
    for (int gun = 2; gun >= 0; gun--)
        value =
            value << 8 | (uint32_t)((color >> gun & 1) * 0xAA + (color >> (gun + 3) & 1) * 0x55);
    return value;
}

void basalt_map_color(BasaltVideo *video, int attribute, int index) {
    video->registers[attribute] = (uint8_t)index;
    video->palette[attribute] = video->converter[index];
}

int basalt_gun_level(const BasaltVideo *video, int index, int gun) {
    return (int)(video->converter[index] >> (18 - 8 * gun) & 63);
}

void basalt_set_gun(BasaltVideo *video, int index, int gun, int level) {
    const int shift = 16 - 8 * gun;
    const uint32_t bright = (uint32_t)(level & 63);
    video->converter[index] =
        (video->converter[index] & ~(0xFFU << shift)) | (bright << 2 | bright >> 4) << shift;
    if (index >= 16)
        video->palette[index] = video->converter[index];
    for (int attribute = 0; attribute < 16; attribute++)
        basalt_map_color(video, attribute, video->registers[attribute]);
}

// After the usual 16 come as many greys, and then nine rings of 24 hues from blue round to blue.
static int first_level(int index, int gun) {
    static const uint8_t greys[] = {0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63},
                         rings[9][5] = {{0, 16, 31, 47, 63},  {31, 39, 47, 55, 63},
                                        {45, 49, 54, 58, 63}, {0, 7, 14, 21, 28},
                                        {14, 17, 21, 24, 28}, {20, 22, 24, 26, 28},
                                        {0, 4, 8, 12, 16},    {8, 10, 12, 14, 16},
                                        {11, 12, 13, 15, 16}},
                         reds[24] = {0, 1, 2, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 3, 2, 1};
    return index < 32    ? greys[index - 16]
           : index < 248 ? rings[(index - 32) / 24][reds[(index - 32 + 16 * gun) % 24]]
                         : 0;
}

void basalt_reset_palette(BasaltVideo *video) {
    const bool is_free = basalt_has_free_colors(video->mode);
    for (int i = 0; i < 64; i++)
        video->converter[i] = basalt_color_value(is_free ? basalt_usual_color(i) : (uint8_t)i);
    for (int i = 16; video->mode->bits == 8 && i < BASALT_PALETTE_SIZE; i++)
        for (int gun = 0; gun < 3; gun++)
            basalt_set_gun(video, i, gun, first_level(i, gun));
    for (int i = 0; i < 16; i++)
        basalt_map_color(video, i, is_free ? i : basalt_usual_color(i));
    for (int i = 1; video->mode->bits == 2 && i < 4; i++)
        basalt_map_color(video, i, basalt_usual_color(9 + 2 * i));
    if (video->mode->bits == 1)
        basalt_map_color(video, 1, video->registers[15]);
}

void basalt_enter_mode(BasaltVideo *video, const BasaltMode *mode, uint8_t attribute) {
    basalt_set_mode(video, mode, attribute);
    basalt_reset_palette(video);
}
