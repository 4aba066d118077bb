#include "runtime/pc/screen.h"

#include "runtime/io/print.h"
#include "runtime/pc/grid.h"
#include "runtime/values/codepage.h"

static void draw_on_screen(BasaltRuntime *rt, BasaltText text) {
    for (size_t i = 0; i < text.length; i++)
        if (basalt_decode_byte(&rt->undrawn_character, &rt->undrawn_bytes, text.bytes[i]))
            rt->screen->put(rt->screen_state, rt->undrawn_character);
}

void basalt_open_screen(BasaltRuntime *rt, const BasaltScreen *preferred) {
    if (rt->screen)
        return;
    basalt_flush(rt);
    const BasaltScreen *screen = preferred;
    void *state = screen ? screen->open() : NULL;
    if (!state) {
        screen = basalt_grid_screen();
        state = screen->open();
    }
    if (!state)
        basalt_out_of_memory(rt, BASALT_NOWHERE);
    rt->draw = draw_on_screen;
    rt->screen_state = state;
    rt->screen = screen;
}

void basalt_color(BasaltRuntime *rt, int64_t foreground, int64_t background) {
    basalt_flush(rt);
    if (foreground >= 0 && foreground < 8 && background >= 0 && background < 8)
        rt->screen->color(rt->screen_state, (uint8_t)foreground, (uint8_t)background);
}

void basalt_locate(BasaltRuntime *rt, int64_t row, int64_t column) {
    basalt_flush(rt);
    rt->screen->locate(rt->screen_state, row, column);
}

int32_t basalt_inkey(BasaltRuntime *rt, BasaltAt at) {
    basalt_flush(rt);
    if (rt->screen->key)
        return rt->screen->key(rt->screen_state);
    // Reading a terminal that is not ours to set up would wait for a whole line.
    if (!rt->io.read || rt->io.input_is_terminal)
        return -1;
    const int byte = rt->io.read(rt->io.user);
    if (byte == BASALT_INPUT_INTERRUPTED)
        basalt_leave(rt, at, BASALT_INTERRUPTED);
    return byte;
}

int32_t basalt_inchar(BasaltRuntime *rt, int64_t part) {
    basalt_flush(rt);
    const BasaltCell cell = rt->screen->cell(rt->screen_state);
    if (part == 0)
        return basalt_code_from_unicode(cell.character);
    return part == 1 ? cell.foreground : cell.background;
}
