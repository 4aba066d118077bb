// With no curses, the window shows text too.
#include "runtime/displays/terminal.h"
#include "runtime/displays/window.h"
#include "runtime/os/os_self.h"
#include "runtime/pc/grid.h"

const BasaltDisplay *basalt_terminal_display(void) {
    return basalt_window_display();
}

static void *open_grid_in_window(void) {
    return basalt_os_is_terminal(BASALT_STANDARD_OUTPUT) ? basalt_open_grid(basalt_window_display())
                                                         : NULL;
}

const BasaltScreen *basalt_terminal_screen(void) {
    static BasaltScreen screen;
    screen = basalt_watched_grid(open_grid_in_window);
    return &screen;
}
