// With no curses, the window shows text too.
#include "runtime/displays/terminal.h"
#include "runtime/displays/window.h"
#include "runtime/pc/grid.h"

const BasaltDisplay *basalt_terminal_display(void) {
    return basalt_window_display();
}

static void *open_grid_in_window(void) {
    return basalt_open_grid(basalt_window_display());
}

const BasaltScreen *basalt_terminal_screen(void) {
    static BasaltScreen screen;
    screen = basalt_watched_grid(open_grid_in_window);
    return &screen;
}
