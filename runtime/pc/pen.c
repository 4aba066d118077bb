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

static void fit_plain_part(const BasaltRuntime *rt, BasaltPen *pen) {
    BasaltVideo *video = &pen->pc->video;
    const bool is_graphic = basalt_is_graphic(video),
               is_unseen = !pen->pc->terminal.state || pen->pc->window.state;
    pen->plain.corner = is_graphic ? basalt_pixel(video, pen->origin.x, pen->origin.y) : NULL;
    pen->plain.left = pen->low.x - pen->origin.x;
    pen->plain.top = pen->low.y - pen->origin.y;
    pen->plain.stride = video->mode->width;
    pen->plain.highest = (1 << video->mode->bits) - 1;
    pen->plain.mask = rt->image->rules.has_later_screen ? pen->plain.highest : UINT8_MAX;
    pen->plain.width =
        is_graphic && !pen->has_window ? (uint64_t)(pen->high.x - pen->low.x) + 1 : 0;
    pen->plain.written_width = is_unseen ? pen->plain.width : 0;
    pen->plain.height = (uint64_t)(pen->high.y - pen->low.y) + 1;
}

// The next run must open its display again.
static void finish_pen(BasaltRuntime *rt, void *state, BasaltStatus status) {
    (void)rt, (void)status;
    ((BasaltPen *)state)->plain.written_width = 0;
}

static BasaltPen *pen_of(BasaltRuntime *rt) {
    if (!rt->parts[BASALT_OWNER_PEN].state)
        basalt_refresh_pen(rt);
    return rt->parts[BASALT_OWNER_PEN].state;
}

void basalt_refresh_pen(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltPen), .finish = finish_pen};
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
    fit_plain_part(rt, pen);
}

void basalt_refuse_graphics(BasaltRuntime *rt, BasaltAt at) {
    basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "graphics need a SCREEN other than 0");
}

BasaltPen *basalt_pen(const BasaltRequest *r) {
    const BasaltPen *pen = r->rt->parts[BASALT_OWNER_PEN].state;
    if (!pen || !pen->plain.written_width)
        basalt_watched_pc(r->rt);
    basalt_require_graphics(r->rt, r->at);
    return pen_of(r->rt);
}

// As rint, which is a call. Any number too large for this is an overflow anyway.
static double basalt_nearest(double x) {
    return (x + 0x1.8p52) - 0x1.8p52;
}

static double to_screen(const BasaltPen *pen, int axis, double x, double shift) {
    return pen->has_window ? basalt_nearest(x * pen->scale[axis] + shift)
                           : basalt_nearest(x) + shift;
}

static int to_pixels(const BasaltRequest *r, const BasaltPen *pen, int axis, double x,
                     double shift) {
    return basalt_round_to_short(r->rt, r->at, to_screen(pen, axis, x, shift));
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
    color = color < 0 ? pen->pc->attribute & highest : color & (int)pen->plain.mask;
    return (uint8_t)(color > highest ? highest : color);
}

uint8_t basalt_take_color(const BasaltRequest *r, const BasaltPen *pen, int slot, int otherwise) {
    return basalt_fit_color(pen, basalt_option(r, slot, otherwise));
}

double basalt_aspect(const BasaltPen *pen) {
    return pen->pc->machine->pixel_aspect * 4 * pen->pc->video.mode->height /
           (3.0 * pen->pc->video.mode->width);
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
    // In locals, because a store of a pixel might change anything else.
    const int stride = pen->pc->video.mode->width;
    const unsigned width = (unsigned)(pen->high.x - pen->low.x),
                   height = (unsigned)(pen->high.y - pen->low.y);
    uint8_t *const corner = basalt_pixel(&pen->pc->video, pen->low.x, pen->low.y);
    uint16_t dashes = *style;
    at = (BasaltPoint){at.x + pen->origin.x - pen->low.x, at.y + pen->origin.y - pen->low.y};
    for (int i = 0, error = length / 2; i <= length; i++) {
        if (dashes & 0x8000 && (unsigned)at.x <= width && (unsigned)at.y <= height)
            corner[at.y * stride + at.x] = color;
        dashes = (uint16_t)(dashes << 1 | dashes >> 15);
        error -= rise;
        at.x += !is_steep || error < 0 ? sideways : 0;
        at.y += is_steep || error < 0;
        error += error < 0 ? length : 0;
    }
    *style = dashes;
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
    fit_plain_part(r->rt, pen);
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
    fit_plain_part(r->rt, pen);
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

void basalt_set_world_point(BasaltRuntime *rt, BasaltAt at, double x, double y, int64_t color) {
    if (fabs(x) <= INT16_MAX && fabs(y) <= INT16_MAX &&
        basalt_has_pixel(rt, (int64_t)basalt_nearest(x), (int64_t)basalt_nearest(y))) {
        basalt_set_pixel_within(rt, (int64_t)basalt_nearest(x), (int64_t)basalt_nearest(y), color);
        return;
    }
    const BasaltRequest request = {.rt = rt, .at = at};
    BasaltPen *pen = basalt_pen(&request);
    pen->last = (BasaltPoint){to_pixels(&request, pen, 0, x, pen->shift[0]),
                              to_pixels(&request, pen, 1, y, pen->shift[1])};
    pen->color = basalt_fit_color(pen, (int)color);
    basalt_plot(pen, pen->last.x, pen->last.y, (uint8_t)pen->color);
    basalt_show_pc(rt, pen->pc, false);
}

int64_t basalt_look_at_point(const BasaltRuntime *rt, double x, double y) {
    const BasaltPen *pen = rt->parts[BASALT_OWNER_PEN].state;
    if (!pen || !pen->plain.corner)
        return -2;
    const double across = to_screen(pen, 0, x, pen->shift[0]),
                 down = to_screen(pen, 1, y, pen->shift[1]);
    if (!(across >= INT16_MIN && across <= INT16_MAX && down >= INT16_MIN && down <= INT16_MAX))
        return -2;
    const uint8_t *pixel = basalt_pixel_in_view(pen, (int)across, (int)down);
    return pixel ? *pixel : -1;
}

void basalt_refuse_point(BasaltRuntime *rt, BasaltAt at) {
    basalt_require_graphics(rt, at);
    basalt_overflow(rt, at);
}

int64_t basalt_world_point(BasaltRuntime *rt, BasaltAt at, double x, double y) {
    const int64_t color = basalt_look_at_point(rt, x, y);
    if (color < -1)
        basalt_refuse_point(rt, at);
    return color;
}

void basalt_last_point(BasaltRequest *r) {
    const BasaltPen *pen = pen_of(r->rt);
    const int way = basalt_round_to_short(r->rt, r->at, r->slots[0].number),
              last = way % 2 ? pen->last.y : pen->last.x;
    basalt_require(r, way >= 0 && way < 4, "POINT takes 0 to 3");
    if (basalt_is_graphic(&pen->pc->video))
        r->result = way < 2 ? last : (last - pen->shift[way % 2]) / pen->scale[way % 2];
}
