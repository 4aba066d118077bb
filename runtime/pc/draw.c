#include "runtime/pc/draw.h"

#include "runtime/io/bounded.h"
#include "runtime/pc/macro.h"
#include "runtime/pc/paint.h"

typedef struct BasaltDrawing {
    BasaltPen *pen;
    bool is_blind, goes_back; // for the next move
} BasaltDrawing;

static void draw_to(BasaltDrawing *drawing, BasaltPoint to) {
    BasaltPen *pen = drawing->pen;
    uint16_t style = UINT16_MAX;
    if (!drawing->is_blind)
        basalt_stroke(pen, pen->last, to, basalt_fit_color(pen, pen->color), &style);
    if (!drawing->goes_back)
        pen->last = to;
    drawing->is_blind = drawing->goes_back = false;
}

// A turned figure keeps its shape, although pixels are not square.
static void draw_by(const BasaltRequest *r, BasaltDrawing *drawing, int across, int down) {
    const BasaltPen *pen = drawing->pen;
    const double x = trunc(across * (double)pen->step / 4), y = trunc(down * (double)pen->step / 4);
    const double turn = pen->angle * 3.141592653589793 / 180, aspect = basalt_aspect(pen);
    const double turned_x = x * cos(turn) + y / aspect * sin(turn),
                 turned_y = y * cos(turn) - x * aspect * sin(turn);
    const bool is_square = pen->angle % 90 == 0; // and then a fraction of a pixel is dropped
    const double right = is_square ? trunc(turned_x * (1 + 1e-9)) : rint(turned_x),
                 below = is_square ? trunc(turned_y * (1 + 1e-9)) : rint(turned_y);
    draw_to(drawing, (BasaltPoint){basalt_round_to_short(r->rt, r->at, pen->last.x + right),
                                   basalt_round_to_short(r->rt, r->at, pen->last.y + below)});
}

static void draw_move(BasaltMacro *macro, BasaltDrawing *drawing) {
    const bool is_relative = basalt_macro_peek(macro) == '+' || basalt_macro_peek(macro) == '-';
    const int x = basalt_macro_number(macro, INT16_MAX, -9999, 9999);
    basalt_macro_require(macro, basalt_macro_takes(macro, ','));
    const int y = basalt_macro_number(macro, INT16_MAX, -9999, 9999);
    if (is_relative)
        draw_by(macro->request, drawing, x, y);
    else
        draw_to(drawing, (BasaltPoint){x, y});
}

static void draw_paint(BasaltMacro *macro, const BasaltPen *pen) {
    const uint8_t color = basalt_fit_color(pen, basalt_macro_number(macro, -1, 0, 9999));
    basalt_macro_require(macro, basalt_macro_takes(macro, ','));
    basalt_flood(macro->request, pen, color, BASALT_TEXT(""),
                 basalt_fit_color(pen, basalt_macro_number(macro, -1, 0, 9999)));
}

static void draw_stroke(BasaltMacro *macro, BasaltDrawing *drawing, int letter) {
    basalt_macro_require(macro, strchr("UDLREFGH", letter) != NULL);
    const int count = macro->request->rt->image->rules.has_later_screen
                          ? basalt_macro_number(macro, 1, -9999, 9999)
                          : basalt_macro_number(macro, 1, INT16_MIN, INT16_MAX);
    draw_by(macro->request, drawing, count * (!!strchr("REF", letter) - !!strchr("LGH", letter)),
            count * (!!strchr("DFG", letter) - !!strchr("UEH", letter)));
}

static void draw_command(BasaltMacro *macro, int letter, void *state) {
    BasaltDrawing *drawing = state;
    BasaltPen *pen = drawing->pen;
    switch (letter) {
    case 'B': drawing->is_blind = true; break;
    case 'N': drawing->goes_back = true; break;
    case 'M': draw_move(macro, drawing); break;
    case 'P': draw_paint(macro, pen); break;
    case 'S': pen->step = basalt_macro_number(macro, 0, 1, UINT8_MAX); break;
    case 'A': pen->angle = 90 * basalt_macro_number(macro, 0, 0, 3); break;
    case 'C': pen->color = basalt_macro_number(macro, 0, INT16_MIN, INT16_MAX); break;
    case 'T':
        basalt_macro_require(macro, basalt_macro_takes(macro, 'A'));
        pen->angle = basalt_macro_number(macro, 0, -360, 360);
        break;
    default: draw_stroke(macro, drawing, letter);
    }
}

void basalt_draw(BasaltRequest *r) {
    BasaltDrawing drawing = {basalt_pen(r), false, false};
    basalt_run_macro(r, 0, draw_command, &drawing);
    basalt_show_pc(r->rt, drawing.pen->pc, false);
}
