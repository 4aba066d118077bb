// Where graphics go: the viewport, WINDOW's coordinates and the last point. All drawing passes
// through basalt_plot and basalt_span, which clip it.
#ifndef BASALT_RUNTIME_PC_PEN_H
#define BASALT_RUNTIME_PC_PEN_H

#include "runtime/pc/pc.h"

typedef struct BasaltPoint {
    int x, y;
} BasaltPoint;

typedef struct BasaltPen {
    BasaltPc *pc;
    uint32_t mode_changes, clearings;
    BasaltPoint low, high; // the viewport's corners, on the screen
    BasaltPoint origin;
    bool has_view, has_window, is_upside_down;
    double world[4], scale[2], shift[2];
    BasaltPoint last;       // from the origin, as all other points are
    int color, step, angle; // of DRAW; the colour is -1 until something is drawn
    // The part of the active page that PSET and POINT reach with no call, from the origin. It has
    // no width under WINDOW, and none to write to if a display must be told.
    struct {
        uint8_t *corner;
        int64_t left, top, stride, highest,
            mask; // a colour is masked, and then at most the highest
        uint64_t width, written_width, height;
    } plain;
} BasaltPen;

// Fails in a text mode.
BASALT_RT BasaltPen *basalt_pen(const BasaltRequest *r);
// For after a change of the mode or the page, and after CLS.
BASALT_RT void basalt_refresh_pen(BasaltRuntime *rt);
BASALT_RT BASALT_FAILS void basalt_refuse_graphics(BasaltRuntime *rt, BasaltAt at);

// PSET without STEP, where a colour of -1 is the usual one; and POINT.
BASALT_RT void basalt_set_world_point(BasaltRuntime *rt, BasaltAt at, double x, double y,
                                      int64_t color);
BASALT_RT int64_t basalt_world_point(BasaltRuntime *rt, BasaltAt at, double x, double y);
// The same, but it gives less than -1 where that would fail.
BASALT_RT BASALT_PURE int64_t basalt_look_at_point(const BasaltRuntime *rt, double x, double y);
BASALT_RT BASALT_FAILS void basalt_refuse_point(BasaltRuntime *rt, BasaltAt at);
// Reads STEP, x and y from three slots, and makes that the last point.
BASALT_RT BasaltPoint basalt_take_point(const BasaltRequest *r, BasaltPen *pen, int slot);
BASALT_RT uint8_t basalt_take_color(const BasaltRequest *r, const BasaltPen *pen, int slot,
                                    int otherwise);
BASALT_RT uint8_t basalt_fit_color(const BasaltPen *pen, int color);
// The height of a circle over its width, in pixels.
BASALT_RT double basalt_aspect(const BasaltPen *pen);
BASALT_RT void basalt_span(const BasaltPen *pen, int left, int right, int y, uint8_t color);
// `style` has a bit for each pixel, and is left where the line ends.
BASALT_RT void basalt_stroke(const BasaltPen *pen, BasaltPoint from, BasaltPoint to, uint8_t color,
                             uint16_t *style);
BASALT_RT void basalt_frame(const BasaltPen *pen, BasaltPoint from, BasaltPoint to, uint8_t color,
                            uint16_t style);
// Returns false, having done nothing, if there is none.
BASALT_RT bool basalt_clear_viewport(BasaltRuntime *rt);

BASALT_RT void basalt_set_viewport(BasaltRequest *r);
BASALT_RT void basalt_set_world(BasaltRequest *r);
BASALT_RT void basalt_map_coordinate(BasaltRequest *r);
BASALT_RT void basalt_last_point(BasaltRequest *r);

// Returns NULL outside the viewport.
BASALT_INLINE uint8_t *basalt_pixel_in_view(const BasaltPen *pen, int x, int y) {
    x += pen->origin.x;
    y += pen->origin.y;
    return x < pen->low.x || x > pen->high.x || y < pen->low.y || y > pen->high.y
               ? NULL
               : basalt_pixel(&pen->pc->video, x, y);
}

BASALT_INLINE void basalt_plot(const BasaltPen *pen, int x, int y, uint8_t color) {
    uint8_t *pixel = basalt_pixel_in_view(pen, x, y);
    if (pixel)
        *pixel = color;
}

// For a program that traps errors, in which this one must come before any in the arguments.
BASALT_INLINE void basalt_require_graphics(BasaltRuntime *rt, BasaltAt at) {
    const BasaltPen *pen = rt->parts[BASALT_OWNER_PEN].state;
    if (BASALT_RARELY(!pen || !pen->plain.corner))
        basalt_refuse_graphics(rt, at);
}

BASALT_INLINE int64_t basalt_has_pixel(const BasaltRuntime *rt, int64_t x, int64_t y) {
    const BasaltPen *pen = rt->parts[BASALT_OWNER_PEN].state;
    return pen && (uint64_t)(x - pen->plain.left) < pen->plain.written_width &&
           (uint64_t)(y - pen->plain.top) < pen->plain.height;
}

// These four are for a pixel that basalt_has_pixel has passed.
BASALT_INLINE int64_t basalt_page_corner(const BasaltRuntime *rt) {
    return (intptr_t)((const BasaltPen *)rt->parts[BASALT_OWNER_PEN].state)->plain.corner;
}

BASALT_INLINE int64_t basalt_page_stride(const BasaltRuntime *rt) {
    return ((const BasaltPen *)rt->parts[BASALT_OWNER_PEN].state)->plain.stride;
}

BASALT_INLINE int64_t basalt_pixel_within(int64_t x, int64_t y, int64_t corner, int64_t stride) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the IR keeps an address as an integer
    return ((const uint8_t *)(intptr_t)corner)[y * stride + x];
}

BASALT_INLINE void basalt_set_pixel_within(const BasaltRuntime *rt, int64_t x, int64_t y,
                                           int64_t color) {
    BasaltPen *pen = rt->parts[BASALT_OWNER_PEN].state;
    pen->last = (BasaltPoint){(int)x, (int)y};
    color = color < 0 ? color : color & pen->plain.mask;
    pen->color = (int)(color < 0                    ? pen->pc->attribute & pen->plain.highest
                       : color > pen->plain.highest ? pen->plain.highest
                                                    : color);
    pen->plain.corner[y * pen->plain.stride + x] = (uint8_t)pen->color;
}

BASALT_INLINE void basalt_set_pixel(BasaltRuntime *rt, BasaltAt at, int64_t x, int64_t y,
                                    int64_t color) {
    if (BASALT_LIKELY(basalt_has_pixel(rt, x, y)))
        basalt_set_pixel_within(rt, x, y, color);
    else
        basalt_set_world_point(rt, at, (double)x, (double)y, color);
}

BASALT_INLINE int64_t basalt_pixel_color(BasaltRuntime *rt, BasaltAt at, int64_t x, int64_t y) {
    const BasaltPen *pen = rt->parts[BASALT_OWNER_PEN].state;
    if (BASALT_RARELY(!pen))
        basalt_refuse_graphics(rt, at);
    const uint8_t *row = pen->plain.corner;
    const int64_t stride = pen->plain.stride;
    if (BASALT_LIKELY(((uint64_t)(x - pen->plain.left) < pen->plain.width) &
                      ((uint64_t)(y - pen->plain.top) < pen->plain.height)))
        return row[y * stride + x];
    const int64_t color = basalt_look_at_point(rt, (double)x, (double)y);
    if (color < -1)
        basalt_refuse_point(rt, at);
    return color;
}

#endif
