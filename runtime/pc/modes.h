// The statements that set the screen up and move about on it.
#ifndef BASALT_RUNTIME_PC_MODES_H
#define BASALT_RUNTIME_PC_MODES_H

#include "runtime/values/request.h"

BASALT_RT void basalt_set_screen(BasaltRequest *r);
BASALT_RT void basalt_screen_width(BasaltRequest *r);
BASALT_RT void basalt_clear_screen(BasaltRequest *r);
BASALT_RT void basalt_place_cursor(BasaltRequest *r);
BASALT_RT void basalt_set_colors(BasaltRequest *r);
BASALT_RT void basalt_set_palette(BasaltRequest *r);
BASALT_RT void basalt_palette_from(BasaltRequest *r);
BASALT_RT void basalt_text_view(BasaltRequest *r);
BASALT_RT void basalt_page_copy(BasaltRequest *r);
BASALT_RT void basalt_cursor_row(BasaltRequest *r);
BASALT_RT void basalt_cursor_column(BasaltRequest *r);
BASALT_RT void basalt_screen_cell(BasaltRequest *r);
BASALT_RT void basalt_macro_line(BasaltRequest *r);

BASALT_RT void basalt_device_width(BasaltRequest *r);

#endif
