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
} BasaltPen;

// Fails in a text mode.
BASALT_RT BasaltPen *basalt_pen(const BasaltRequest *r);
// For a program that traps errors, in which this one must come before any in the arguments.
BASALT_RT void basalt_require_graphics(BasaltRuntime *rt, BasaltAt at);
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
BASALT_RT void basalt_point(BasaltRequest *r);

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

#endif
