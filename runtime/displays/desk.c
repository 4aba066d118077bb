#include "runtime/displays/desk.h"

#include "runtime/os/os_clock.h"
#include "runtime/values/utf8.h"

#include <stdio.h>
#include <stdlib.h>

void *basalt_create_desk(size_t size, const BasaltVideo *video, const char *title) {
    BasaltDesk *desk = calloc(1, size);
    if (!desk)
        return NULL;
    desk->video = video;
    snprintf(desk->title, sizeof desk->title, "%s", title);
    return desk;
}

void basalt_post_key(BasaltDesk *desk, BasaltKey key) {
    if (desk->posted - desk->taken == BASALT_DESK_KEYS)
        return;
    desk->keys[desk->posted % BASALT_DESK_KEYS] = key;
    desk->posted++;
}

void basalt_post_text(BasaltDesk *desk, const char *text) {
    uint32_t character = 0, missing = 0;
    for (; text && *text; text++)
        if (basalt_decode_byte(&character, &missing, *text) && (*text != '\r' || text[1] != '\n'))
            basalt_post_key(desk, (BasaltKey){.kind = BASALT_KEY_PRESSED,
                                              .character = character == '\n' ? '\r' : character});
}

BasaltKey basalt_key_at(uint8_t scan, uint32_t legend, uint8_t held) {
    const bool is_function = (scan >= BASALT_SCAN_F1 && scan < BASALT_SCAN_F1 + 10) ||
                             scan == BASALT_SCAN_F11 || scan == BASALT_SCAN_F12;
    if (legend == 0 && (is_function || (scan >= BASALT_SCAN_HOME && scan <= BASALT_SCAN_DELETE)))
        return (BasaltKey){.kind = BASALT_KEY_PRESSED, .scan = scan, .held = held};
    if (legend != 0 && (legend < ' ' || held > BASALT_HELD_SHIFT))
        return (BasaltKey){.kind = BASALT_KEY_PRESSED, .character = legend, .held = held};
    return (BasaltKey){.kind = BASALT_NO_KEY};
}

BasaltKey basalt_desk_key(void *display, int wait_milliseconds) {
    enum { SLICE = 5 };
    BasaltDesk *desk = display;
    for (int waited = 0; desk->posted == desk->taken; waited += SLICE) {
        if (wait_milliseconds >= 0 && waited >= wait_milliseconds)
            return (BasaltKey){.kind = BASALT_NO_KEY};
        basalt_os_sleep(wait_milliseconds == 1 ? 1e-3 : SLICE / 1e3);
    }
    const BasaltKey key = desk->keys[desk->taken % BASALT_DESK_KEYS];
    desk->taken++;
    return key;
}

static float fraction_of_view(int place, int size) {
    return (float)(place < 0 ? 0 : place < size ? place : size - 1) / (float)size;
}

// The first stick also follows the arrows and the space bar.
BasaltControls basalt_desk_controls(void *display) {
    enum { SPACE = 57 };
    BasaltDesk *desk = display;
    BasaltControls controls = {.pen_x = fraction_of_view(desk->pointer[0], BASALT_VIEW_WIDTH),
                               .pen_y = fraction_of_view(desk->pointer[1], BASALT_VIEW_HEIGHT),
                               .pen_buttons = (uint8_t)desk->pointer[2]};
    for (int i = 0; i < BASALT_SCAN_COUNT; i++)
        controls.is_down[i] = desk->is_down[i];
    for (int i = 0; i < 2; i++) {
        const bool *down = controls.is_down;
        const int across = i ? 0 : down[BASALT_SCAN_RIGHT] - down[BASALT_SCAN_LEFT],
                  downwards = i ? 0 : down[BASALT_SCAN_DOWN] - down[BASALT_SCAN_UP];
        controls.sticks[i] =
            (BasaltStick){(int8_t)(across ? across * INT8_MAX : desk->sticks[i][0]),
                          (int8_t)(downwards ? downwards * INT8_MAX : desk->sticks[i][1]),
                          (uint8_t)(desk->sticks[i][2] | (!i && down[SPACE]))};
    }
    return controls;
}

void basalt_desk_rest(void *display, bool is_resting) {
    ((BasaltDesk *)display)->is_resting = is_resting;
}
