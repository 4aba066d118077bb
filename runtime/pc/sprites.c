#include "runtime/pc/sprites.h"

#include "runtime/pc/pen.h"
#include "runtime/values/layout.h"

#include <stdlib.h>
#include <string.h>

enum { BASALT_SPRITE_HEADER = 4, BASALT_LONGEST_SPRITE_ROW = 640 / 8 * 4 };

// Each row of pixels has so many bytes for each plane in turn.
typedef struct BasaltSprite {
    BasaltLayout layout;
    size_t start;
    int bits, planes; // of a pixel in one plane
    int width, height;
    size_t plane_size, row_size;
} BasaltSprite;

static void require_sprite_room(const BasaltRequest *r, const BasaltSprite *sprite) {
    basalt_require(r,
                   sprite->start + BASALT_SPRITE_HEADER +
                           sprite->row_size * (size_t)sprite->height <=
                       sprite->layout.size,
                   "the array is too small for the picture");
}

// With two planes, a picture is twice as wide as GET's corners and its header say.
static int sprite_stretch(const BasaltSprite *sprite) {
    return sprite->planes == 2 ? 2 : 1;
}

static BasaltSprite sprite_in(const BasaltRequest *r, const BasaltPen *pen, int slot) {
    const BasaltMode *mode = pen->pc->video.mode;
    BasaltSprite sprite = {.layout = basalt_lay_out(r->rt, r->slots[slot].array),
                           .bits = mode->bits / mode->planes,
                           .planes = mode->planes};
    if (sprite.layout.kind == BASALT_KIND_TEXT)
        basalt_fail(r->rt, r->at, BASALT_FAULT_TYPE, "a picture needs an array of numbers");
    if (r->slots[slot].number >= 0)
        sprite.start = basalt_place_of_element(&sprite.layout, (int64_t)r->slots[slot].number);
    require_sprite_room(r, &sprite);
    return sprite;
}

static void place_sprite(const BasaltRequest *r, const BasaltPen *pen, BasaltSprite *sprite,
                         BasaltPoint corner) {
    sprite->height = sprite->width > 0 ? sprite->height : 0;
    sprite->plane_size = (size_t)(sprite->width * sprite->bits + 7) / 8;
    sprite->row_size = sprite->plane_size * (size_t)sprite->planes;
    require_sprite_room(r, sprite);
    basalt_require(
        r,
        basalt_pixel_in_view(pen, corner.x, corner.y) &&
            (sprite->height == 0 || basalt_pixel_in_view(pen, corner.x + sprite->width - 1,
                                                         corner.y + sprite->height - 1)),
        "the picture is outside the viewport");
}

static size_t place_of_sprite_row(const BasaltSprite *sprite, int y) {
    return sprite->start + BASALT_SPRITE_HEADER + (size_t)y * sprite->row_size;
}

void basalt_get_picture(BasaltRequest *r) {
    BasaltPen *pen = basalt_pen(r);
    const BasaltPoint a = basalt_take_point(r, pen, 0), b = basalt_take_point(r, pen, 3),
                      corner = {a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y};
    BasaltSprite sprite = sprite_in(r, pen, 6);
    sprite.width = (abs(a.x - b.x) + 1) * sprite_stretch(&sprite);
    sprite.height = abs(a.y - b.y) + 1;
    place_sprite(r, pen, &sprite, corner);
    const int across = sprite.width * sprite.bits / sprite_stretch(&sprite);
    uint8_t bytes[BASALT_LONGEST_SPRITE_ROW] = {(uint8_t)across, (uint8_t)(across >> 8),
                                                (uint8_t)sprite.height,
                                                (uint8_t)(sprite.height >> 8)};
    basalt_store_bytes(r, &sprite.layout, sprite.start, bytes, BASALT_SPRITE_HEADER);
    for (int y = 0; y < sprite.height; y++) {
        for (int plane = 0; plane < sprite.planes; plane++)
            basalt_pack_pixels(bytes + (size_t)plane * sprite.plane_size,
                               basalt_pixel_in_view(pen, corner.x, corner.y + y), sprite.width,
                               sprite.bits, plane);
        basalt_store_bytes(r, &sprite.layout, place_of_sprite_row(&sprite, y), bytes,
                           sprite.row_size);
    }
}

// In the order of PUT's choices.
typedef enum BasaltVerb {
    BASALT_VERB_PSET,
    BASALT_VERB_PRESET,
    BASALT_VERB_AND,
    BASALT_VERB_OR,
    BASALT_VERB_XOR
} BasaltVerb;

static void combine_pixels(uint8_t *row, const uint8_t *colors, int count, BasaltVerb verb,
                           int mask) {
    const uint64_t all = UINT64_C(0x0101010101010101) * (uint64_t)mask,
                   kept = verb == BASALT_VERB_OR || verb == BASALT_VERB_XOR ? all : 0,
                   both = verb == BASALT_VERB_OR || verb == BASALT_VERB_AND ? all : 0,
                   taken = verb == BASALT_VERB_AND ? 0 : all,
                   flipped = verb == BASALT_VERB_PRESET ? all : 0;
    int x = 0;
    for (uint64_t old = 0, new = 0; x + 8 <= count; x += 8) { // eight at a time
        memcpy(&old, row + x, sizeof old);
        memcpy(&new, colors + x, sizeof new);
        old = (old & kept) ^ (new &taken) ^ (old & new &both) ^ flipped;
        memcpy(row + x, &old, sizeof old);
    }
    for (; x < count; x++)
        row[x] = (uint8_t)((row[x] & kept) ^ (colors[x] & taken) ^ (row[x] & colors[x] & both) ^
                           flipped);
}

void basalt_put_picture(BasaltRequest *r) {
    BasaltPen *pen = basalt_pen(r);
    const BasaltPoint corner = basalt_take_point(r, pen, 0);
    BasaltSprite sprite = sprite_in(r, pen, 3);
    uint8_t bytes[BASALT_LONGEST_SPRITE_ROW], colors[640];
    basalt_load_bytes(&sprite.layout, sprite.start, bytes, BASALT_SPRITE_HEADER);
    sprite.width = (bytes[0] | bytes[1] << 8) / sprite.bits * sprite_stretch(&sprite);
    sprite.height = bytes[2] | bytes[3] << 8;
    place_sprite(r, pen, &sprite, corner);
    for (int y = 0; y < sprite.height; y++) {
        basalt_load_bytes(&sprite.layout, place_of_sprite_row(&sprite, y), bytes, sprite.row_size);
        memset(colors, 0, (size_t)sprite.width);
        for (int plane = 0; plane < sprite.planes; plane++)
            basalt_unpack_pixels(colors, bytes + (size_t)plane * sprite.plane_size, sprite.width,
                                 sprite.bits, plane);
        combine_pixels(basalt_pixel_in_view(pen, corner.x, corner.y + y), colors, sprite.width,
                       (BasaltVerb)basalt_option(r, 4, BASALT_VERB_XOR),
                       (1 << pen->pc->video.mode->bits) - 1);
    }
    basalt_show_pc(r->rt, pen->pc, false);
}
