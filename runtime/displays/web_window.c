// The page's side is packaging/web/worker.js.
#include "runtime/displays/desk.h"
#include "runtime/displays/window.h"
#include "runtime/os/os_alarm.h"
#include "runtime/os/os_clock.h"
#include "runtime/pc/screenshot.h"

#include <emscripten.h>
#include <stdlib.h>

EM_JS(void, page_show,
      (const uint32_t *colors, int width, int height, const char *text, size_t length), {
          Module.host.show(HEAPU32.subarray(colors / 4, colors / 4 + width * height), width,
                           UTF8ToString(text, length));
      })
EM_JS(bool, page_take_event, (int32_t * event),
      { return Module.host.takeEvent(HEAP32.subarray(event / 4, event / 4 + 4)); })
EM_ASYNC_JS(void, page_await_event, (int milliseconds),
            { await Module.host.awaitEvent(milliseconds); })

// The first of an event's four numbers.
typedef enum BasaltPageEvent {
    BASALT_PAGE_KEY_DOWN, // its scan code, its legend, and the shift keys
    BASALT_PAGE_KEY_UP,   // its scan code
    BASALT_PAGE_TEXT,     // a character
    BASALT_PAGE_POINTER   // across, down and buttons
} BasaltPageEvent;

// A worker runs one program.
static BasaltDesk *page_desk;

// The worker calls this for each frame.
void basalt_web_draw(void);

EMSCRIPTEN_KEEPALIVE void basalt_web_draw(void) {
    static char text[BASALT_PAGE_TEXT_SIZE];
    if (page_desk && basalt_refresh_picture(&page_desk->picture, page_desk->video))
        page_show(page_desk->picture.colors, page_desk->picture.mode->width,
                  page_desk->picture.mode->height, text,
                  basalt_page_as_text(page_desk->video, text));
}

static void take_page_event(BasaltDesk *desk, const int32_t event[4]) {
    const uint8_t scan = (uint8_t)((uint32_t)event[1] % BASALT_SCAN_COUNT);
    const BasaltKey key =
        event[0] == BASALT_PAGE_KEY_DOWN
            ? basalt_key_at(scan, (uint32_t)event[2], (uint8_t)event[3])
            : (BasaltKey){.kind = event[0] == BASALT_PAGE_TEXT ? BASALT_KEY_PRESSED : BASALT_NO_KEY,
                          .character = (uint32_t)event[1]};
    if (event[0] == BASALT_PAGE_KEY_DOWN || event[0] == BASALT_PAGE_KEY_UP)
        desk->is_down[scan] = event[0] == BASALT_PAGE_KEY_DOWN;
    for (int i = 0; event[0] == BASALT_PAGE_POINTER && i < 3; i++)
        desk->pointer[i] = event[1 + i];
    if (key.kind == BASALT_KEY_PRESSED)
        basalt_post_key(desk, key);
}

// Events arrive only while the worker waits, which a poll lets it do every so often.
static BasaltKey page_key(void *display, int wait_milliseconds) {
    static double waited_at;
    BasaltDesk *desk = display;
    if (desk->posted == desk->taken &&
        (wait_milliseconds > 0 || basalt_os_uptime() > waited_at + 0.01)) {
        page_await_event(wait_milliseconds);
        waited_at = basalt_os_uptime();
        basalt_os_breathe();
    }
    for (int32_t event[4]; page_take_event(event);)
        take_page_event(desk, event);
    return basalt_desk_key(desk, 0);
}

static void *open_page(const BasaltVideo *video, const char *title, const char **problem) {
    (void)problem;
    return page_desk = basalt_create_desk(sizeof *page_desk, video, title);
}

static void close_page(void *display) {
    basalt_web_draw();
    page_desk = NULL;
    free(display);
}

const BasaltDisplay *basalt_window_display(void) {
    static const BasaltDisplay display = {.open = open_page,
                                          .close = close_page,
                                          .key = page_key,
                                          .controls = basalt_desk_controls,
                                          .rest = basalt_desk_rest,
                                          .outlasts_run = true};
    return &display;
}
