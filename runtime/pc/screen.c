#include "runtime/pc/screen.h"

#include "runtime/io/cell_text.h"
#include "runtime/io/print.h"
#include "runtime/io/typing.h"
#include "runtime/pc/grid.h"
#include "runtime/values/utf8.h"

typedef struct BasaltOpenScreen {
    const BasaltScreen *screen; // NULL once it is closed
    void *state;
    uint32_t undrawn_character, undrawn_bytes;
} BasaltOpenScreen;

// A screen that ended well stays until a key is pressed; one that did not makes way for the
// message.
static void finish_screen(BasaltRuntime *rt, void *state, BasaltStatus status) {
    BasaltOpenScreen *open = state;
    if (!open->screen)
        return;
    basalt_divert(rt, NULL);
    open->screen->close(open->state, status != BASALT_ERROR && status != BASALT_INTERRUPTED);
    open->screen = NULL;
}

static void release_screen(BasaltRuntime *rt, void *state) {
    finish_screen(rt, state, BASALT_INTERRUPTED);
}

static BasaltOpenScreen *screen_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {
        .size = sizeof(BasaltOpenScreen), .finish = finish_screen, .release = release_screen};
    return basalt_part(rt, BASALT_OWNER_SCREEN, &lifetime);
}

static void draw_on_screen(BasaltRuntime *rt, BasaltText text) {
    BasaltOpenScreen *open = screen_of(rt);
    for (size_t i = 0; i < text.length; i++)
        if (basalt_decode_byte(&open->undrawn_character, &open->undrawn_bytes, text.bytes[i]))
            open->screen->put(open->state, open->undrawn_character);
}

static void clear_the_screen(BasaltRuntime *rt) {
    screen_of(rt)->screen->clear(screen_of(rt)->state);
}

static void show_screen(BasaltRuntime *rt) {
    screen_of(rt)->screen->show(screen_of(rt)->state);
}

static int read_on_screen(BasaltRuntime *rt) {
    return screen_of(rt)->screen->read(screen_of(rt)->state);
}

void basalt_open_screen(BasaltRuntime *rt, const BasaltScreen *preferred) {
    BasaltOpenScreen *open = screen_of(rt);
    if (open->screen)
        return;
    basalt_flush(rt);
    const BasaltScreen *screen = preferred;
    open->state = screen ? screen->open() : NULL;
    if (!open->state) {
        screen = basalt_grid_screen();
        open->state = screen->open();
    }
    if (!open->state)
        basalt_fail(rt, BASALT_NOWHERE, BASALT_FAULT_MEMORY, "out of memory");
    open->screen = screen;
    basalt_divert(rt, &(BasaltDiversion){draw_on_screen, clear_the_screen,
                                         screen->show ? show_screen : NULL,
                                         screen->read ? read_on_screen : NULL});
}

void basalt_color(BasaltRuntime *rt, int64_t foreground, int64_t background) {
    const BasaltOpenScreen *open = screen_of(rt);
    basalt_flush(rt);
    if (foreground >= 0 && foreground < 8 && background >= 0 && background < 8)
        open->screen->color(open->state, (uint8_t)foreground, (uint8_t)background);
}

void basalt_locate(BasaltRuntime *rt, int64_t row, int64_t column) {
    basalt_flush(rt);
    screen_of(rt)->screen->locate(screen_of(rt)->state, row, column);
}

int32_t basalt_inkey(BasaltRuntime *rt, BasaltAt at) {
    const BasaltOpenScreen *open = screen_of(rt);
    basalt_flush(rt);
    if (open->screen->key)
        return open->screen->key(open->state);
    // Reading a terminal that is not ours to set up would wait for a whole line.
    return rt->io.input_is_terminal ? -1 : basalt_read_byte(rt, at);
}

int32_t basalt_inchar(BasaltRuntime *rt, int64_t part) {
    basalt_flush(rt);
    const BasaltCell cell = screen_of(rt)->screen->cell(screen_of(rt)->state);
    if (part == 0)
        return basalt_code_from_unicode(cell.character);
    return part == 1 ? cell.foreground : cell.background;
}
