// What every system's window shares: its picture, and the keys and the mouse on their way to the
// program. A window's own state starts with one of these, and may fill it from another thread.
#ifndef BASALT_RUNTIME_DISPLAYS_DESK_H
#define BASALT_RUNTIME_DISPLAYS_DESK_H

#include "runtime/displays/picture.h"
#include "runtime/pc/devices.h"

#include <stdatomic.h>

// The shape of a monitor.
enum { BASALT_VIEW_WIDTH = 640, BASALT_VIEW_HEIGHT = 480, BASALT_DESK_KEYS = 8192 };

typedef struct BasaltDesk {
    const BasaltVideo *video;
    BasaltKey keys[BASALT_DESK_KEYS];
    atomic_size_t posted, taken;
    atomic_int sticks[2][3], pointer[3]; // across, down and buttons; the pointer is within the view
    atomic_bool is_down[BASALT_SCAN_COUNT], is_resting, must_close;
    char title[128];
    BasaltPicture picture;
} BasaltDesk;

// Zeroed room for a window's state, to be freed; or NULL.
BASALT_RT void *basalt_create_desk(size_t size, const BasaltVideo *video, const char *title);
// Keys that a busy program leaves are dropped once the queue is full.
BASALT_RT void basalt_post_key(BasaltDesk *desk, BasaltKey key);
// As if the UTF-8 were typed.
BASALT_RT void basalt_post_text(BasaltDesk *desk, const char *text);
// The key at a scan code, which bears this lower-case letter or sign. It is BASALT_NO_KEY for one
// that the system will send as text.
BASALT_RT BasaltKey basalt_key_at(uint8_t scan, uint32_t legend, uint8_t held);

// For a BasaltDisplay. A wait of -1 has no limit.
BASALT_RT BasaltKey basalt_desk_key(void *display, int wait_milliseconds);
BASALT_RT BasaltControls basalt_desk_controls(void *display);
BASALT_RT void basalt_desk_rest(void *display, bool is_resting);

#endif
