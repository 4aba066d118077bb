#include "runtime/pc/paint.h"

#include "runtime/io/bounded.h"

#include <string.h>

typedef struct BasaltFlood {
    const BasaltPen *pen;
    uint8_t color, border;
    BasaltText tile;
    size_t count;
    // A pixel is queued once at most.
    uint32_t queue[BASALT_FRAME_PIXELS];
    uint8_t mark, seen[BASALT_FRAME_PIXELS]; // each flood has a new mark, so few need clear them
} BasaltFlood;

// A tile has a byte for each plane. With one plane, the bits of a pixel are packed together.
static uint8_t flood_color(const BasaltFlood *flood, int x, int y) {
    const int bits = flood->pen->pc->video.mode->bits;
    const size_t planes = (size_t)flood->pen->pc->video.mode->planes;
    const uint8_t *bytes = (const uint8_t *)flood->tile.bytes;
    const size_t length = flood->tile.length;
    if (planes == 1)
        return (uint8_t)(bytes[(size_t)y % length] >> (8 - bits - x * bits % 8) &
                         ((1 << bits) - 1));
    int color = 0;
    for (size_t plane = 0, row = (size_t)y % ((length + planes - 1) / planes) * planes;
         plane < planes && row + plane < length; plane++)
        color |= (bytes[row + plane] >> (7 - x % 8) & 1) << plane;
    return (uint8_t)color;
}

static bool is_floodable(const BasaltFlood *flood, int x, int y) {
    const BasaltPen *pen = flood->pen;
    const uint8_t *pixel = basalt_pixel_in_view(pen, x - pen->origin.x, y - pen->origin.y);
    return pixel && *pixel != flood->border && flood->seen[y * 640 + x] != flood->mark;
}

// As on a PC, the flood does not pass a stretch that has its colour already.
static void seed_stretches(BasaltFlood *flood, int left, int right, int y) {
    if (y < flood->pen->low.y || y > flood->pen->high.y)
        return;
    const uint8_t *row = basalt_pixel(&flood->pen->pc->video, 0, y), mark = flood->mark,
                  border = flood->border;
    uint8_t *seen = &flood->seen[(size_t)y * 640];
    const int painted = flood->tile.length == 0 ? flood->color : -1;
    for (int x = left; x <= right; x++) {
        if (seen[x] == mark || row[x] == border || row[x] == painted)
            continue;
        flood->queue[flood->count++] = (uint32_t)(y * 640 + x);
        seen[x] = mark;
        while (x < right && row[x + 1] != border && seen[x + 1] != mark)
            x++;
    }
}

void basalt_flood(const BasaltRequest *r, const BasaltPen *pen, uint8_t color, BasaltText tile,
                  uint8_t border) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltFlood)};
    BasaltFlood *flood = basalt_part(r->rt, BASALT_OWNER_FLOOD, &lifetime);
    if (++flood->mark == 0) {
        memset(flood->seen, 0, sizeof flood->seen);
        flood->mark = 1;
    }
    basalt_spend(r->rt, r->at, BASALT_FRAME_PIXELS / 16);
    flood->pen = pen;
    flood->color = color;
    flood->border = border;
    flood->tile = tile;
    const BasaltPoint seed = {pen->last.x + pen->origin.x, pen->last.y + pen->origin.y};
    if (is_floodable(flood, seed.x, seed.y))
        flood->queue[flood->count++] = (uint32_t)(seed.y * 640 + seed.x);
    while (flood->count > 0) {
        const int place = (int)flood->queue[--flood->count], y = place / 640;
        int left = place % 640, right = left;
        uint8_t *row = basalt_pixel(&pen->pc->video, 0, y), *seen = flood->seen + place - left;
        while (left > pen->low.x && row[left - 1] != border && seen[left - 1] != flood->mark)
            left--;
        while (right < pen->high.x && row[right + 1] != border && seen[right + 1] != flood->mark)
            right++;
        memset(seen + left, flood->mark, (size_t)(right - left) + 1);
        memset(row + left, color, (size_t)(right - left) + 1);
        for (int x = left; tile.length > 0 && x <= right; x++)
            row[x] = flood_color(flood, x, y);
        seed_stretches(flood, left, right, y - 1);
        seed_stretches(flood, left, right, y + 1);
    }
}

// The background tile told a PC what to paint over. This flood remembers where it has been, and
// needs none.
void basalt_paint(BasaltRequest *r) {
    BasaltPen *pen = basalt_pen(r);
    const bool is_tiled = basalt_given(r, 3) && r->slots[3].kind == BASALT_KIND_TEXT;
    const int wanted = basalt_given(r, 3) && !is_tiled
                           ? basalt_round_to_short(r->rt, r->at, r->slots[3].number)
                           : -1;
    basalt_require(r,
                   is_tiled ? r->slots[3].text.length > 0
                            : wanted >= -!basalt_given(r, 3) && wanted <= UINT8_MAX,
                   "expected a colour or a tile");
    basalt_require(r, !basalt_given(r, 5) || r->slots[5].kind == BASALT_KIND_TEXT,
                   "expected a tile for the background");
    const uint8_t color = basalt_fit_color(pen, wanted);
    basalt_take_point(r, pen, 0);
    pen->color = color;
    basalt_flood(r, pen, color, is_tiled ? r->slots[3].text : BASALT_TEXT(""),
                 basalt_take_color(r, pen, 4, color));
    basalt_show_pc(r->rt, pen->pc, false);
}
