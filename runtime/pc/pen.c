#include "runtime/pc/pen.h"

#include "runtime/io/bounded.h"

#include <stdlib.h>

static void centre_pen(BasaltPen *pen) {
    pen->last = (BasaltPoint){pen->low.x - pen->origin.x + (pen->high.x - pen->low.x + 1) / 2,
                              pen->low.y - pen->origin.y + (pen->high.y - pen->low.y + 1) / 2};
    pen->color = -1;
    pen->step = 4;
    pen->angle = 0;
    pen->clearings = pen->pc->clearings;
}

static void fit_world(BasaltPen *pen) {
    const double spans[] = {pen->high.x - pen->low.x, pen->high.y - pen->low.y};
    for (int axis = 0; axis < 2; axis++) {
        const bool is_turned = axis == 1 && pen->is_upside_down;
        const double first = pen->world[is_turned ? axis + 2 : axis],
                     last = pen->world[is_turned ? axis : axis + 2];
        pen->scale[axis] = pen->has_window ? spans[axis] / (last - first) : 1;
        pen->shift[axis] = pen->has_window ? -first * pen->scale[axis] : 0;
    }
}

static void drop_viewport(BasaltPen *pen) {
    pen->low = pen->origin = (BasaltPoint){0, 0};
    pen->high = (BasaltPoint){pen->pc->video.mode->width - 1, pen->pc->video.mode->height - 1};
    pen->has_view = false;
}

static BasaltPen *pen_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltPen)};
    BasaltPen *pen = basalt_part(rt, BASALT_OWNER_PEN, &lifetime);
    BasaltPc *pc = basalt_pc(rt);
    if (!pen->pc || pen->mode_changes != pc->mode_changes) {
        *pen =
            (BasaltPen){.pc = pc, .mode_changes = pc->mode_changes, .clearings = pc->clearings - 1};
        drop_viewport(pen);
        fit_world(pen);
    }
    if (pen->clearings != pc->clearings)
        centre_pen(pen);
    return pen;
}

BasaltPen *basalt_pen(const BasaltRequest *r) {
    basalt_require(r, basalt_is_graphic(&basalt_watched_pc(r->rt)->video),
                   "graphics need SCREEN 1, 2, 7, 8 or 9");
    return pen_of(r->rt);
}

void basalt_require_graphics(BasaltRuntime *rt, BasaltAt at) {
    basalt_pen(&(BasaltRequest){.rt = rt, .at = at});
}

static int to_pixels(const BasaltRequest *r, const BasaltPen *pen, int axis, double x,
                     double shift) {
    return basalt_round_to_short(
        r->rt, r->at, pen->has_window ? rint(x * pen->scale[axis] + shift) : rint(x) + shift);
}

BasaltPoint basalt_take_point(const BasaltRequest *r, BasaltPen *pen, int slot) {
    const bool is_step = basalt_given(r, slot);
    pen->last = (BasaltPoint){
        to_pixels(r, pen, 0, r->slots[slot + 1].number, is_step ? pen->last.x : pen->shift[0]),
        to_pixels(r, pen, 1, r->slots[slot + 2].number, is_step ? pen->last.y : pen->shift[1])};
    return pen->last;
}

uint8_t basalt_fit_color(const BasaltPen *pen, int color) {
    const int highest = (1 << pen->pc->video.mode->bits) - 1;
    return (uint8_t)(color < 0 ? pen->pc->attribute & highest : color > highest ? highest : color);
}

uint8_t basalt_take_color(const BasaltRequest *r, const BasaltPen *pen, int slot, int otherwise) {
    return basalt_fit_color(pen, basalt_option(r, slot, otherwise));
}

double basalt_aspect(const BasaltPen *pen) {
    return 4.0 * pen->pc->video.mode->height / (3.0 * pen->pc->video.mode->width);
}

void basalt_span(const BasaltPen *pen, int left, int right, int y, uint8_t color) {
    left = left + pen->origin.x < pen->low.x ? pen->low.x - pen->origin.x : left;
    right = right + pen->origin.x > pen->high.x ? pen->high.x - pen->origin.x : right;
    uint8_t *first = basalt_pixel_in_view(pen, left, y);
    if (first && left <= right)
        memset(first, color, (size_t)(right - left) + 1);
}

// Always from the top down, so that a line covers the same pixels from either end.
void basalt_stroke(const BasaltPen *pen, BasaltPoint from, BasaltPoint to, uint8_t color,
                   uint16_t *style) {
    BasaltPoint at = to.y <= from.y ? to : from;
    const int across = abs(to.x - from.x), down = abs(to.y - from.y),
              sideways = (to.y <= from.y) == (to.x > from.x) ? -1 : 1;
    const bool is_steep = down > across;
    const int length = is_steep ? down : across, rise = is_steep ? across : down;
    for (int i = 0, error = length / 2; i <= length; i++) {
        if (*style & 0x8000)
            basalt_plot(pen, at.x, at.y, color);
        *style = (uint16_t)(*style << 1 | *style >> 15);
        error -= rise;
        at.x += !is_steep || error < 0 ? sideways : 0;
        at.y += is_steep || error < 0;
        error += error < 0 ? length : 0;
    }
}

void basalt_frame(const BasaltPen *pen, BasaltPoint from, BasaltPoint to, uint8_t color,
                  uint16_t style) {
    basalt_stroke(pen, to, (BasaltPoint){from.x, to.y}, color, &style);
    basalt_stroke(pen, (BasaltPoint){to.x, from.y}, from, color, &style);
    basalt_stroke(pen, to, (BasaltPoint){to.x, from.y}, color, &style);
    basalt_stroke(pen, (BasaltPoint){from.x, to.y}, from, color, &style);
}

static void fill_viewport(const BasaltPen *pen, uint8_t color) {
    for (int y = pen->low.y; y <= pen->high.y; y++)
        basalt_span(pen, INT16_MIN, INT16_MAX, y - pen->origin.y, color);
}

bool basalt_clear_viewport(BasaltRuntime *rt) {
    const BasaltPen *pen = pen_of(rt);
    if (pen->has_view)
        fill_viewport(pen, 0);
    return pen->has_view;
}

static void order_corners(const BasaltRequest *r, double corners[4]) {
    for (int axis = 0; axis < 2; axis++) {
        corners[axis] = fmin(r->slots[1 + axis].number, r->slots[3 + axis].number);
        corners[axis + 2] = fmax(r->slots[1 + axis].number, r->slots[3 + axis].number);
        basalt_require(r, corners[axis] < corners[axis + 2], "the corners must differ both ways");
    }
}

void basalt_set_viewport(BasaltRequest *r) {
    BasaltPen *pen = basalt_pen(r);
    const BasaltMode *mode = pen->pc->video.mode;
    double corners[4] = {0, 0, 0, 0};
    if (basalt_given(r, 1))
        order_corners(r, corners);
    basalt_require(r,
                   corners[0] >= 0 && corners[1] >= 0 && corners[2] < mode->width &&
                       corners[3] < mode->height,
                   "the viewport is outside the screen");
    drop_viewport(pen);
    if (basalt_given(r, 1)) {
        const BasaltPoint low = {(int)corners[0], (int)corners[1]},
                          high = {(int)corners[2], (int)corners[3]};
        if (basalt_given(r, 6))
            basalt_frame(pen, (BasaltPoint){low.x - 1, low.y - 1},
                         (BasaltPoint){high.x + 1, high.y + 1}, basalt_take_color(r, pen, 6, 0),
                         UINT16_MAX);
        pen->low = low;
        pen->high = high;
        pen->origin = basalt_given(r, 0) ? pen->origin : low;
        pen->has_view = true;
        if (basalt_given(r, 5))
            fill_viewport(pen, basalt_take_color(r, pen, 5, 0));
    }
    fit_world(pen);
    centre_pen(pen);
    basalt_show_pc(r->rt, pen->pc, false);
}

void basalt_set_world(BasaltRequest *r) {
    BasaltPen *pen = basalt_pen(r);
    double corners[4] = {0, 0, 0, 0};
    if (basalt_given(r, 1))
        order_corners(r, corners);
    memcpy(pen->world, corners, sizeof corners);
    pen->has_window = basalt_given(r, 1);
    pen->is_upside_down = !basalt_given(r, 0);
    fit_world(pen);
}

void basalt_map_coordinate(BasaltRequest *r) {
    const BasaltPen *pen = pen_of(r->rt);
    const int way = basalt_option(r, 1, 0), axis = way % 2;
    basalt_require(r, way < 4, "PMAP takes 0 to 3");
    if (way >= 2)
        basalt_round_to_short(r->rt, r->at, r->slots[0].number);
    if (basalt_is_graphic(&pen->pc->video))
        r->result =
            way < 2 ? to_pixels(r, pen, axis, r->slots[0].number, pen->shift[axis])
                    : (basalt_round_to_short(r->rt, r->at, r->slots[0].number) - pen->shift[axis]) /
                          pen->scale[axis];
}

void basalt_point(BasaltRequest *r) {
    if (basalt_given(r, 1)) {
        const BasaltPen *pen = basalt_pen(r);
        const uint8_t *pixel =
            basalt_pixel_in_view(pen, to_pixels(r, pen, 0, r->slots[0].number, pen->shift[0]),
                                 to_pixels(r, pen, 1, r->slots[1].number, pen->shift[1]));
        r->result = pixel ? *pixel : -1;
        return;
    }
    const BasaltPen *pen = pen_of(r->rt);
    const int way = basalt_round_to_short(r->rt, r->at, r->slots[0].number),
              last = way % 2 ? pen->last.y : pen->last.x;
    basalt_require(r, way >= 0 && way < 4, "POINT takes 0 to 3");
    if (basalt_is_graphic(&pen->pc->video))
        r->result = way < 2 ? last : (last - pen->shift[way % 2]) / pen->scale[way % 2];
}
