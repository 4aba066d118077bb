#include "runtime/pc/sprites.h"

#include "runtime/pc/pen.h"

#include <stdlib.h>

typedef struct BasaltSprite {
    BasaltArray *array;
    size_t element_size, start, size; // in bytes
    int bits, planes;                 // of a pixel in one plane
    int width, height;
    size_t row_size;
} BasaltSprite;

// A PC's float has its exponent in the top byte, and 2 higher. The three exponents that do not
// carry over take the free ones, so that any four bytes survive.
static uint32_t single_to_pc(uint32_t bits) {
    const uint32_t exponent = bits >> 23 & 0xFF;
    return (exponent == 0     ? 0
            : exponent >= 254 ? exponent - 253
                              : exponent + 2)
               << 24 |
           (bits >> 31) << 23 | (bits & 0x7FFFFF);
}

static uint32_t single_from_pc(uint32_t bits) {
    const uint32_t exponent = bits >> 24;
    return (bits >> 23 & 1) << 31 |
           (exponent == 0   ? 0
            : exponent <= 2 ? exponent + 253
                            : exponent - 2)
               << 23 |
           (bits & 0x7FFFFF);
}

static uint64_t sprite_element(const BasaltSprite *sprite, size_t index) {
    uint64_t wide = 0;
    uint32_t narrow = 0;
    if (sprite->element_size == 8) {
        memcpy(&wide, (const uint64_t *)sprite->array->elements + index, sizeof wide);
        return wide;
    }
    memcpy(&narrow, (const uint32_t *)sprite->array->elements + index, sizeof narrow);
    return sprite->element_size == 4 ? single_to_pc(narrow) : narrow;
}

static int sprite_byte(const BasaltSprite *sprite, size_t place) {
    place += sprite->start;
    return (uint8_t)(sprite_element(sprite, place / sprite->element_size) >>
                     place % sprite->element_size * 8);
}

static void set_sprite_byte(const BasaltSprite *sprite, size_t place, int byte) {
    const size_t index = (place + sprite->start) / sprite->element_size,
                 shift = place % sprite->element_size * 8;
    const uint64_t wide = (sprite_element(sprite, index) & ~((uint64_t)UINT8_MAX << shift)) |
                          (uint64_t)(uint8_t)byte << shift;
    const uint32_t narrow = sprite->element_size == 4 ? single_from_pc((uint32_t)wide)
                                                      : (uint32_t)(int16_t)(uint16_t)wide;
    if (sprite->element_size == 8)
        memcpy((uint64_t *)sprite->array->elements + index, &wide, sizeof wide);
    else
        memcpy((uint32_t *)sprite->array->elements + index, &narrow, sizeof narrow);
}

static BasaltSprite sprite_in(const BasaltRequest *r, const BasaltPen *pen, int slot) {
    BasaltArray *array = r->slots[slot].array;
    if (array->element == BASALT_ELEMENT_STRING)
        basalt_fail(r->rt, r->at, BASALT_FAULT_TYPE, "a picture needs an array of numbers");
    basalt_unpack(array);
    const size_t size = array->element == BASALT_ELEMENT_WORD      ? 2
                        : basalt_is_single_element(array->element) ? 4
                                                                   : 8;
    const size_t start = r->slots[slot].number < 0 ? 0 : (size_t)r->slots[slot].number * size;
    const int bits = pen->pc->video.mode->bits;
    basalt_require(r, array->count * size >= start + 4, "the array is too small for the picture");
    return (BasaltSprite){
        array, size, start, array->count * size - start, bits == 4 ? 1 : bits, bits == 4 ? 4 : 1,
        0,     0,    0};
}

static void place_sprite(const BasaltRequest *r, const BasaltPen *pen, BasaltSprite *sprite,
                         BasaltPoint corner) {
    sprite->row_size = (size_t)(sprite->width * sprite->bits + 7) / 8;
    basalt_require(
        r, 4 + sprite->row_size * (size_t)sprite->planes * (size_t)sprite->height <= sprite->size,
        "the array is too small for the picture");
    const bool is_empty = sprite->width == 0 || sprite->height == 0;
    basalt_require(r,
                   basalt_pixel_in_view(pen, corner.x, corner.y) &&
                       (is_empty || basalt_pixel_in_view(pen, corner.x + sprite->width - 1,
                                                         corner.y + sprite->height - 1)),
                   "the picture is outside the viewport");
}

static int pack_sprite_byte(const BasaltSprite *sprite, const uint8_t *row, size_t column,
                            int plane) {
    int byte = 0;
    for (int i = 0, x = (int)column * 8 / sprite->bits; i < 8 / sprite->bits; i++, x++)
        byte = byte << sprite->bits |
               (x < sprite->width ? row[x] >> plane & ((1 << sprite->bits) - 1) : 0);
    return byte;
}

void basalt_get_picture(BasaltRequest *r) {
    BasaltPen *pen = basalt_pen(r);
    const BasaltPoint a = basalt_take_point(r, pen, 0), b = basalt_take_point(r, pen, 3),
                      corner = {a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y};
    BasaltSprite sprite = sprite_in(r, pen, 6);
    sprite.width = abs(a.x - b.x) + 1;
    sprite.height = abs(a.y - b.y) + 1;
    place_sprite(r, pen, &sprite, corner);
    size_t place = 0;
    for (; place < 4; place++)
        set_sprite_byte(&sprite, place,
                        (place < 2 ? sprite.width * sprite.bits : sprite.height) >> place % 2 * 8);
    for (int y = 0; y < sprite.height; y++)
        for (int plane = 0; plane < sprite.planes; plane++)
            for (size_t column = 0; column < sprite.row_size; column++)
                set_sprite_byte(&sprite, place++,
                                pack_sprite_byte(&sprite,
                                                 basalt_pixel_in_view(pen, corner.x, corner.y + y),
                                                 column, plane));
}

static int sprite_color(const BasaltSprite *sprite, int x, int y) {
    int color = 0;
    for (int plane = 0; plane < sprite->planes; plane++) {
        const int byte =
            sprite_byte(sprite, 4 + (size_t)(y * sprite->planes + plane) * sprite->row_size +
                                    (size_t)(x * sprite->bits / 8));
        color |= (byte >> (8 - sprite->bits - x * sprite->bits % 8) & ((1 << sprite->bits) - 1))
                 << plane;
    }
    return color;
}

void basalt_put_picture(BasaltRequest *r) {
    enum { XOR = 4 }; // the last of the verbs, whose results follow
    BasaltPen *pen = basalt_pen(r);
    const BasaltPoint corner = basalt_take_point(r, pen, 0);
    BasaltSprite sprite = sprite_in(r, pen, 3);
    const int verb = basalt_option(r, 4, XOR), mask = (1 << pen->pc->video.mode->bits) - 1;
    sprite.width = (sprite_byte(&sprite, 0) | sprite_byte(&sprite, 1) << 8) / sprite.bits;
    sprite.height = sprite_byte(&sprite, 2) | sprite_byte(&sprite, 3) << 8;
    place_sprite(r, pen, &sprite, corner);
    for (int y = 0; y < sprite.height; y++) {
        uint8_t *row = basalt_pixel_in_view(pen, corner.x, corner.y + y);
        for (int x = 0; x < sprite.width; x++) {
            const int color = sprite_color(&sprite, x, y),
                      results[] = {color, color ^ mask, color & row[x], color | row[x],
                                   color ^ row[x]};
            row[x] = (uint8_t)results[verb];
        }
    }
    basalt_show_pc(r->rt, pen->pc, false);
}
