#include "runtime/pc/shapes.h"

#include "runtime/io/bounded.h"
#include "runtime/pc/pen.h"

static void put_point(const BasaltRequest *r, int usual_color) {
    BasaltPen *pen = basalt_pen(r);
    const BasaltPoint at = basalt_take_point(r, pen, 0);
    pen->color = basalt_take_color(r, pen, 3, usual_color);
    basalt_plot(pen, at.x, at.y, (uint8_t)pen->color);
    basalt_show_pc(r->rt, pen->pc, false);
}

void basalt_set_point(BasaltRequest *r) {
    put_point(r, -1);
}

void basalt_reset_point(BasaltRequest *r) {
    put_point(r, 0);
}

void basalt_line(BasaltRequest *r) {
    enum { NO_BOX = -1, BOX = 2 };
    BasaltPen *pen = basalt_pen(r);
    const BasaltPoint from = basalt_given(r, 1) ? basalt_take_point(r, pen, 0) : pen->last,
                      to = basalt_take_point(r, pen, 3);
    const uint8_t color = basalt_take_color(r, pen, 6, -1);
    uint16_t style = (uint16_t)basalt_option(r, 8, UINT16_MAX);
    pen->color = color;
    if (basalt_option(r, 7, NO_BOX) == NO_BOX) {
        basalt_stroke(pen, from, to, color, &style);
    } else if (basalt_option(r, 7, NO_BOX) == BOX) {
        basalt_frame(pen, from, to, color, style);
    } else {
        for (int y = from.y < to.y ? from.y : to.y; y <= from.y || y <= to.y; y++)
            basalt_span(pen, from.x < to.x ? from.x : to.x, from.x < to.x ? to.x : from.x, y,
                        color);
    }
    basalt_show_pc(r->rt, pen->pc, false);
}

typedef struct BasaltArc {
    const BasaltPen *pen;
    BasaltPoint centre;
    int across, down; // the radii
    uint8_t color;
    bool is_whole;
    double start, sweep;
} BasaltArc;

#define BASALT_TURN 6.283185307179586

static void plot_quadrants(const BasaltArc *arc, int x, int y) {
    for (int quadrant = 0; quadrant < 4; quadrant++) {
        const int right = quadrant & 1 ? -x : x, up = quadrant & 2 ? -y : y;
        if (arc->is_whole ||
            fmod(atan2((double)up * (arc->across + 1e-9), (double)right * (arc->down + 1e-9)) -
                     arc->start + 2 * BASALT_TURN,
                 BASALT_TURN) <= arc->sweep)
            basalt_plot(arc->pen, arc->centre.x + right, arc->centre.y - up, arc->color);
    }
}

// From one end of the long axis to the top, by whichever step keeps closest to the curve.
static void trace_ellipse(const BasaltArc *arc) {
    const int64_t wide = (int64_t)arc->across * arc->across, tall = (int64_t)arc->down * arc->down;
    int x = arc->across, y = 0;
    for (int64_t error = (1 - 2 * (int64_t)x) * tall + wide; x >= 0 && y <= arc->down;) {
        plot_quadrants(arc, x, y);
        const int64_t twice = 2 * error;
        if (twice <= (2 * (int64_t)y + 1) * wide)
            error += (2 * (int64_t)++y + 1) * wide;
        if (twice >= (1 - 2 * (int64_t)x) * tall)
            error += (1 - 2 * (int64_t)--x) * tall;
    }
    for (; y <= arc->down; y++)
        plot_quadrants(arc, 0, y);
    for (; x >= 0; x--)
        plot_quadrants(arc, x, arc->down);
}

// A negative angle is joined to the centre.
static void draw_spoke(const BasaltArc *arc, double angle) {
    uint16_t style = UINT16_MAX;
    if (angle < 0)
        basalt_stroke(arc->pen, arc->centre,
                      (BasaltPoint){arc->centre.x + (int)lround(arc->across * cos(angle)),
                                    arc->centre.y + (int)lround(arc->down * sin(angle))},
                      arc->color, &style);
}

void basalt_circle(BasaltRequest *r) {
    BasaltPen *pen = basalt_pen(r);
    const double radius = r->slots[3].number,
                 aspect = basalt_given(r, 7) ? fabs(r->slots[7].number) : basalt_aspect(pen);
    const double start = basalt_given(r, 5) ? r->slots[5].number : 0,
                 end = basalt_given(r, 6) ? r->slots[6].number : BASALT_TURN;
    basalt_require(r, radius >= 0, "the radius is negative");
    basalt_require(r, fmax(fabs(start), fabs(end)) <= BASALT_TURN + 1e-6,
                   "an angle is more than 2 pi");
    const double major =
        basalt_round_to_short(r->rt, r->at, rint(radius * fabs(pen->scale[aspect > 1])));
    const double sweep = fabs(end) - fabs(start);
    const BasaltArc arc = {pen,
                           basalt_take_point(r, pen, 0),
                           (int)rint(aspect > 1 ? major / aspect : major),
                           (int)rint(aspect > 1 ? major : major * aspect),
                           basalt_take_color(r, pen, 4, -1),
                           sweep >= BASALT_TURN,
                           fabs(start),
                           sweep < 0 ? sweep + BASALT_TURN : sweep};
    pen->color = arc.color;
    trace_ellipse(&arc);
    draw_spoke(&arc, start);
    draw_spoke(&arc, end);
    basalt_show_pc(r->rt, pen->pc, false);
}
