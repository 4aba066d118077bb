// A thread of its own keeps the window alive while the program computes. Like a monitor, it reads
// the video memory as it changes, so a frame may show a statement half done.
#include "runtime/displays/window.h"

#include "runtime/os/os_handover.h"
#include "runtime/os/os_library.h"
#include "runtime/pc/render.h"
#include "runtime/values/utf8.h"

#define SDL_MAIN_HANDLED
#define SDL_DISABLE_IMMINTRIN_H
#include <SDL2/SDL.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#define BASALT_WINDOW_FUNCTIONS(X)                                                                 \
    X(SDL_bool, SDL_SetHint, (const char *, const char *))                                         \
    X(int, SDL_InitSubSystem, (Uint32))                                                            \
    X(void, SDL_QuitSubSystem, (Uint32))                                                           \
    X(const char *, SDL_GetCurrentVideoDriver, (void))                                             \
    X(SDL_Window *, SDL_CreateWindow, (const char *, int, int, int, int, Uint32))                  \
    X(void, SDL_DestroyWindow, (SDL_Window *))                                                     \
    X(SDL_Renderer *, SDL_CreateRenderer, (SDL_Window *, int, Uint32))                             \
    X(void, SDL_DestroyRenderer, (SDL_Renderer *))                                                 \
    X(int, SDL_RenderSetLogicalSize, (SDL_Renderer *, int, int))                                   \
    X(SDL_Texture *, SDL_CreateTexture, (SDL_Renderer *, Uint32, int, int, int))                   \
    X(int, SDL_UpdateTexture, (SDL_Texture *, const SDL_Rect *, const void *, int))                \
    X(int, SDL_RenderClear, (SDL_Renderer *))                                                      \
    X(int, SDL_RenderCopy, (SDL_Renderer *, SDL_Texture *, const SDL_Rect *, const SDL_Rect *))    \
    X(void, SDL_RenderPresent, (SDL_Renderer *))                                                   \
    X(int, SDL_PollEvent, (SDL_Event *))                                                           \
    X(Uint32, SDL_GetTicks, (void))

typedef struct BasaltWindow {
    struct {
        BASALT_WINDOW_FUNCTIONS(BASALT_FUNCTION_MEMBER)
    } sdl;
    const BasaltVideo *video;
    pthread_t thread;
    int keys[2]; // a pipe of BasaltKeys; the first says whether the window opened
    atomic_bool must_close;
    uint32_t closed_at;
    bool is_exposed;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    uint8_t frame[BASALT_FRAME_PIXELS];
    uint32_t colors[BASALT_FRAME_PIXELS];
} BasaltWindow;

// Keys that a busy program leaves are dropped once the pipe is full.
static void post_key(const BasaltWindow *window, BasaltKey key) {
    struct pollfd room = {window->keys[1], POLLOUT, 0};
    if (poll(&room, 1, 0) > 0 && write(window->keys[1], &key, sizeof key) < 0)
        return;
}

static void post_key_press(const BasaltWindow *window, SDL_Keysym symbol) {
    static const struct {
        SDL_Keycode code;
        uint8_t scan;
    } named[] = {{SDLK_HOME, BASALT_SCAN_HOME},      {SDLK_UP, BASALT_SCAN_UP},
                 {SDLK_PAGEUP, BASALT_SCAN_PAGE_UP}, {SDLK_LEFT, BASALT_SCAN_LEFT},
                 {SDLK_RIGHT, BASALT_SCAN_RIGHT},    {SDLK_END, BASALT_SCAN_END},
                 {SDLK_DOWN, BASALT_SCAN_DOWN},      {SDLK_PAGEDOWN, BASALT_SCAN_PAGE_DOWN},
                 {SDLK_INSERT, BASALT_SCAN_INSERT},  {SDLK_DELETE, BASALT_SCAN_DELETE}};
    const SDL_Keycode code = symbol.sym == SDLK_KP_ENTER ? '\r' : symbol.sym;
    BasaltKey key = {.kind = BASALT_KEY_PRESSED,
                     .held = (symbol.mod & KMOD_SHIFT ? BASALT_HELD_SHIFT : 0) |
                             (symbol.mod & KMOD_CTRL ? BASALT_HELD_CONTROL : 0) |
                             (symbol.mod & KMOD_LALT ? BASALT_HELD_ALT : 0)};
    for (size_t i = 0; i < sizeof named / sizeof *named; i++)
        key.scan = named[i].code == code ? named[i].scan : key.scan;
    if (code >= SDLK_F1 && code <= SDLK_F10)
        key.scan = (uint8_t)(BASALT_SCAN_F1 + code - SDLK_F1);
    else if (code >= 'a' && code <= 'z' && key.held & BASALT_HELD_CONTROL)
        key.character = (uint32_t)(code - 'a' + 1);
    else if (code < ' ' || (code <= '~' && key.held & BASALT_HELD_ALT))
        key.character = (uint32_t)code;
    if (key.character == 3)
        kill(getpid(), SIGINT);
    else if (key.character || key.scan)
        post_key(window, key);
}

static void handle_window_event(BasaltWindow *window, const SDL_Event *event) {
    uint32_t character = 0, missing = 0;
    window->is_exposed |= event->type == SDL_WINDOWEVENT;
    if (event->type == SDL_QUIT) {
        post_key(window, (BasaltKey){.kind = BASALT_DISPLAY_CLOSED});
        window->closed_at = window->sdl.SDL_GetTicks() + 1;
    } else if (event->type == SDL_KEYDOWN) {
        post_key_press(window, event->key.keysym);
    } else if (event->type == SDL_TEXTINPUT) {
        for (const char *byte = event->text.text; *byte; byte++)
            if (basalt_decode_byte(&character, &missing, *byte))
                post_key(window, (BasaltKey){.kind = BASALT_KEY_PRESSED, .character = character});
    }
}

static void draw_window(BasaltWindow *window) {
    const BasaltVideo *video = window->video;
    const bool is_dark = window->sdl.SDL_GetTicks() / 270 % 2;
    const BasaltMode *mode = basalt_render(video, window->frame, is_dark);
    const int cursor =
        ((video->row + 1) * (mode->height / BASALT_PC_ROWS) - 1) * mode->width + video->column * 8;
    if (video->shows_cursor && !is_dark && cursor + 8 <= BASALT_FRAME_PIXELS)
        memset(window->frame + cursor, (1 << mode->bits) - 1, 8);
    uint32_t palette[16];
    for (int i = 0; i < 16; i++)
        palette[i] = basalt_color_value(video->palette[i]);
    for (int i = 0; i < mode->width * mode->height; i++) {
        window->is_exposed |= window->colors[i] != palette[window->frame[i] & 15];
        window->colors[i] = palette[window->frame[i] & 15];
    }
    if (!window->is_exposed)
        return;
    const SDL_Rect used = {0, 0, mode->width, mode->height};
    window->is_exposed = false;
    window->sdl.SDL_UpdateTexture(window->texture, &used, window->colors, mode->width * 4);
    window->sdl.SDL_RenderClear(window->renderer);
    window->sdl.SDL_RenderCopy(window->renderer, window->texture, &used, NULL);
    window->sdl.SDL_RenderPresent(window->renderer);
}

// A program that does not look at the keyboard after its window is closed is interrupted.
static void serve_window(BasaltWindow *window) {
    while (!atomic_load(&window->must_close)) {
        for (SDL_Event event; window->sdl.SDL_PollEvent(&event);)
            handle_window_event(window, &event);
        if (window->closed_at && window->sdl.SDL_GetTicks() > window->closed_at + 300) {
            window->closed_at = 0;
            kill(getpid(), SIGINT);
        }
        draw_window(window);
        poll(NULL, 0, 15);
    }
}

static void *run_window(void *argument) {
    BasaltWindow *window = argument;
    window->sdl.SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    const bool has_video = window->sdl.SDL_InitSubSystem(SDL_INIT_VIDEO) == 0;
    const bool is_seen =
        has_video && (getenv("SDL_VIDEODRIVER") ||
                      strcmp(window->sdl.SDL_GetCurrentVideoDriver(), "offscreen") != 0);
    SDL_Window *frame = is_seen
                            ? window->sdl.SDL_CreateWindow("Basalt", (int)SDL_WINDOWPOS_UNDEFINED,
                                                           (int)SDL_WINDOWPOS_UNDEFINED, 960, 720,
                                                           SDL_WINDOW_RESIZABLE)
                            : NULL;
    window->renderer = frame ? window->sdl.SDL_CreateRenderer(frame, -1, 0) : NULL;
    window->texture = window->renderer
                          ? window->sdl.SDL_CreateTexture(window->renderer, SDL_PIXELFORMAT_RGB888,
                                                          SDL_TEXTUREACCESS_STREAMING, 640, 400)
                          : NULL;
    post_key(window,
             (BasaltKey){.kind = window->texture ? BASALT_KEY_PRESSED : BASALT_DISPLAY_CLOSED});
    if (window->texture) {
        window->sdl.SDL_RenderSetLogicalSize(window->renderer, 640, 480);
        serve_window(window);
    }
    if (window->renderer)
        window->sdl.SDL_DestroyRenderer(window->renderer);
    if (frame)
        window->sdl.SDL_DestroyWindow(frame);
    window->sdl.SDL_QuitSubSystem(SDL_INIT_VIDEO);
    return NULL;
}

static BasaltKey window_key(void *display, int wait_milliseconds) {
    const BasaltWindow *window = display;
    struct pollfd wanted = {window->keys[0], POLLIN, 0};
    BasaltKey key;
    if (poll(&wanted, 1, wait_milliseconds) > 0 && read(wanted.fd, &key, sizeof key) == sizeof key)
        return key;
    return (BasaltKey){.kind = BASALT_NO_KEY};
}

static void free_window(BasaltWindow *window) {
    close(window->keys[0]);
    close(window->keys[1]);
    free(window);
}

static void window_close(void *display) {
    BasaltWindow *window = display;
    atomic_store(&window->must_close, true);
    pthread_join(window->thread, NULL);
    free_window(window);
}

static bool is_set_in_environment(const char *name) {
    const char *value = getenv(name);
    return value && *value;
}

static void *window_open(const BasaltVideo *video, const char **problem) {
    const bool has_server = is_set_in_environment("DISPLAY") ||
                            is_set_in_environment("WAYLAND_DISPLAY") ||
                            is_set_in_environment("SDL_VIDEODRIVER");
    BasaltWindow *window = has_server ? calloc(1, sizeof *window) : NULL;
    if (!window || pipe(window->keys) != 0) {
        free(window);
        return NULL;
    }
    window->video = video;
    if (!basalt_load_library(BASALT_SDL_FILE, BASALT_WINDOW_FUNCTIONS(BASALT_FUNCTION_NAME),
                             &window->sdl))
        *problem = "a window needs SDL2; install the package libsdl2-2.0-0";
    basalt_hold_signals(); // so that the thread leaves them to this one
    const bool has_thread =
        !*problem && pthread_create(&window->thread, NULL, run_window, window) == 0;
    const bool is_open = has_thread && window_key(window, -1).kind == BASALT_KEY_PRESSED;
    basalt_release_signals();
    if (is_open)
        return window;
    if (has_thread)
        window_close(window);
    else
        free_window(window);
    return NULL;
}

static void window_show(void *display) {
    (void)display;
    atomic_thread_fence(memory_order_release);
}

const BasaltDisplay *basalt_window_display(void) {
    static const BasaltDisplay display = {window_open, window_close, window_show, window_key,
                                          NULL,        NULL,         NULL};
    return &display;
}
