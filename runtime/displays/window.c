// A thread of its own keeps the window alive while the program computes. Like a monitor, it reads
// the video memory as it changes, so a frame may show a statement half done.
#include "runtime/displays/window.h"

#include "runtime/displays/window_keys.h"
#include "runtime/os/os_handover.h"
#include "runtime/os/os_library.h"
#include "runtime/pc/render.h"
#include "runtime/values/utf8.h"

#include <stdatomic.h>
#include <stdlib.h>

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
    X(Uint32, SDL_GetTicks, (void))                                                                \
    X(void, SDL_HideWindow, (SDL_Window *))                                                        \
    X(void, SDL_Delay, (Uint32))                                                                   \
    X(int, SDL_SetWindowFullscreen, (SDL_Window *, Uint32))                                        \
    X(char *, SDL_GetClipboardText, (void))                                                        \
    X(void, SDL_free, (void *))                                                                    \
    X(const Uint8 *, SDL_GetKeyboardState, (int *))                                                \
    X(SDL_GameController *, SDL_GameControllerOpen, (int))                                         \
    X(Sint16, SDL_GameControllerGetAxis, (SDL_GameController *, SDL_GameControllerAxis))           \
    X(Uint8, SDL_GameControllerGetButton, (SDL_GameController *, SDL_GameControllerButton))        \
    X(SDL_Thread *, SDL_CreateThread, (SDL_ThreadFunction, const char *, void *))                  \
    X(void, SDL_WaitThread, (SDL_Thread *, int *))                                                 \
    X(SDL_sem *, SDL_CreateSemaphore, (Uint32))                                                    \
    X(void, SDL_DestroySemaphore, (SDL_sem *))                                                     \
    X(int, SDL_SemPost, (SDL_sem *))                                                               \
    X(int, SDL_SemWaitTimeout, (SDL_sem *, Uint32))

enum { BASALT_WINDOW_KEYS = 8192, BASALT_VIEW_WIDTH = 640, BASALT_VIEW_HEIGHT = 480 };

typedef struct BasaltWindow {
    struct {
        BASALT_WINDOW_FUNCTIONS(BASALT_FUNCTION_MEMBER)
    } sdl;
    const BasaltVideo *video;
    char title[128];
    SDL_Thread *thread;
    // A queue from the window's thread. The first key says whether the window opened.
    BasaltKey keys[BASALT_WINDOW_KEYS];
    atomic_size_t posted, taken;
    SDL_sem *key_count;
    atomic_int sticks[2][3], pen[3]; // across, down and buttons
    atomic_bool must_close, is_resting;
    uint32_t closed_at;
    bool is_exposed, is_full_screen, drops_text;
    SDL_GameController *controllers[2];
    SDL_Window *handle;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    uint8_t frame[BASALT_FRAME_PIXELS];
    uint32_t colors[BASALT_FRAME_PIXELS];
} BasaltWindow;

// Keys that a busy program leaves are dropped once the queue is full.
static void post_key(BasaltWindow *window, BasaltKey key) {
    if (window->posted - window->taken == BASALT_WINDOW_KEYS)
        return;
    window->keys[window->posted % BASALT_WINDOW_KEYS] = key;
    window->posted++;
    window->sdl.SDL_SemPost(window->key_count);
}

static void post_text(BasaltWindow *window, const char *text) {
    uint32_t character = 0, missing = 0;
    for (; text && *text; text++)
        if (basalt_decode_byte(&character, &missing, *text) && (*text != '\r' || text[1] != '\n'))
            post_key(window, (BasaltKey){.kind = BASALT_KEY_PRESSED,
                                         .character = character == '\n' ? '\r' : character});
}

static void interrupt_program(const BasaltWindow *window) {
    if (!window->is_resting)
        basalt_os_interrupt();
}

static void handle_key_press(BasaltWindow *window, SDL_Keysym symbol) {
    const BasaltKey key = basalt_key_of_symbol(symbol);
    window->drops_text = key.kind == BASALT_KEY_PRESSED; // SDL may send the same key as text next
    if (key.character == '\r' && key.held == BASALT_HELD_ALT) {
        window->is_full_screen = !window->is_full_screen;
        window->sdl.SDL_SetWindowFullscreen(
            window->handle, window->is_full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    } else if ((symbol.sym == SDLK_INSERT && key.held == BASALT_HELD_SHIFT) ||
               (key.character == 'v' && key.held == (BASALT_HELD_CONTROL | BASALT_HELD_SHIFT))) {
        char *text = window->sdl.SDL_GetClipboardText();
        post_text(window, text);
        window->sdl.SDL_free(text);
    } else if (key.held == BASALT_HELD_CONTROL &&
               (key.character == 'c' || symbol.sym == SDLK_PAUSE)) {
        interrupt_program(window);
    } else if (key.kind == BASALT_KEY_PRESSED) {
        post_key(window, key);
    }
}

static void handle_window_event(BasaltWindow *window, const SDL_Event *event) {
    window->is_exposed |= event->type == SDL_WINDOWEVENT;
    if (event->type == SDL_QUIT) {
        post_key(window, (BasaltKey){.kind = BASALT_DISPLAY_CLOSED});
        window->closed_at = window->sdl.SDL_GetTicks() + 1;
        window->sdl.SDL_HideWindow(window->handle);
    } else if (event->type == SDL_KEYDOWN) {
        handle_key_press(window, event->key.keysym);
    } else if (event->type == SDL_KEYUP) {
        window->drops_text = false;
    } else if (event->type == SDL_TEXTINPUT && !window->drops_text) {
        post_text(window, event->text.text);
    } else if (event->type == SDL_MOUSEMOTION) {
        window->pen[0] = event->motion.x;
        window->pen[1] = event->motion.y;
    } else if (event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP) {
        window->pen[2] = event->type == SDL_MOUSEBUTTONDOWN;
    } else if (event->type == SDL_CONTROLLERDEVICEADDED) {
        window->controllers[event->cdevice.which % 2] =
            window->sdl.SDL_GameControllerOpen(event->cdevice.which);
    }
}

static int is_button_down(const BasaltWindow *window, int stick, int button) {
    SDL_GameController *controller = window->controllers[stick];
    return controller &&
           window->sdl.SDL_GameControllerGetButton(controller, (SDL_GameControllerButton)button);
}

// The first stick also follows the arrows.
static int sample_axis(const BasaltWindow *window, int stick, int axis) {
    enum { DEAD_ZONE = 24 };
    const Uint8 *keys = window->sdl.SDL_GetKeyboardState(NULL);
    const int low = axis ? SDL_CONTROLLER_BUTTON_DPAD_UP : SDL_CONTROLLER_BUTTON_DPAD_LEFT,
              arrows = axis ? keys[SDL_SCANCODE_DOWN] - keys[SDL_SCANCODE_UP]
                            : keys[SDL_SCANCODE_RIGHT] - keys[SDL_SCANCODE_LEFT],
              push = (stick == 0 ? arrows : 0) + is_button_down(window, stick, low + 1) -
                     is_button_down(window, stick, low);
    if (push != 0 || !window->controllers[stick])
        return ((push > 0) - (push < 0)) * INT8_MAX;
    const int tilt = window->sdl.SDL_GameControllerGetAxis(window->controllers[stick],
                                                           (SDL_GameControllerAxis)axis) /
                     258;
    return abs(tilt) > DEAD_ZONE ? tilt : 0;
}

static void sample_sticks(BasaltWindow *window) {
    for (int i = 0; i < 2; i++) {
        window->sticks[i][0] = sample_axis(window, i, 0);
        window->sticks[i][1] = sample_axis(window, i, 1);
        window->sticks[i][2] =
            (i == 0 && window->sdl.SDL_GetKeyboardState(NULL)[SDL_SCANCODE_SPACE]) |
            is_button_down(window, i, SDL_CONTROLLER_BUTTON_A) |
            is_button_down(window, i, SDL_CONTROLLER_BUTTON_B) << 1;
    }
}

static float fraction_of_view(int place, int size) {
    return (float)(place < 0 ? 0 : place < size ? place : size - 1) / (float)size;
}

static BasaltControls window_controls(void *display) {
    BasaltWindow *window = display;
    BasaltControls controls = {.pen_x = fraction_of_view(window->pen[0], BASALT_VIEW_WIDTH),
                               .pen_y = fraction_of_view(window->pen[1], BASALT_VIEW_HEIGHT),
                               .is_pen_down = window->pen[2]};
    for (int i = 0; i < 2; i++)
        controls.sticks[i] =
            (BasaltStick){(int8_t)window->sticks[i][0], (int8_t)window->sticks[i][1],
                          (uint8_t)window->sticks[i][2]};
    return controls;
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
            interrupt_program(window);
        }
        sample_sticks(window);
        draw_window(window);
        window->sdl.SDL_Delay(15);
    }
}

// SDL's usual ways suit a game that takes the whole screen.
static void set_window_hints(const BasaltWindow *window) {
    static const char *const hints[][2] = {{SDL_HINT_NO_SIGNAL_HANDLERS, "1"},
                                           {SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1"},
                                           {SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0"},
                                           {SDL_HINT_RENDER_SCALE_QUALITY, "nearest"}};
    for (size_t i = 0; i < sizeof hints / sizeof *hints; i++)
        window->sdl.SDL_SetHint(hints[i][0], hints[i][1]);
}

static int run_window(void *argument) {
    BasaltWindow *window = argument;
    set_window_hints(window);
    const bool has_video = window->sdl.SDL_InitSubSystem(SDL_INIT_VIDEO) == 0;
    if (has_video && (getenv("SDL_VIDEODRIVER") ||
                      strcmp(window->sdl.SDL_GetCurrentVideoDriver(), "offscreen") != 0))
        window->handle = window->sdl.SDL_CreateWindow(
            window->title, (int)SDL_WINDOWPOS_UNDEFINED, (int)SDL_WINDOWPOS_UNDEFINED, 960, 720,
            SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    window->renderer =
        window->handle ? window->sdl.SDL_CreateRenderer(window->handle, -1, 0) : NULL;
    window->texture = window->renderer
                          ? window->sdl.SDL_CreateTexture(window->renderer, SDL_PIXELFORMAT_RGB888,
                                                          SDL_TEXTUREACCESS_STREAMING, 640, 400)
                          : NULL;
    post_key(window,
             (BasaltKey){.kind = window->texture ? BASALT_KEY_PRESSED : BASALT_DISPLAY_CLOSED});
    if (window->texture) {
        window->sdl.SDL_RenderSetLogicalSize(window->renderer, BASALT_VIEW_WIDTH,
                                             BASALT_VIEW_HEIGHT);
        window->sdl.SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER);
        serve_window(window);
        window->sdl.SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER);
    }
    if (window->renderer)
        window->sdl.SDL_DestroyRenderer(window->renderer);
    if (window->handle)
        window->sdl.SDL_DestroyWindow(window->handle);
    window->sdl.SDL_QuitSubSystem(SDL_INIT_VIDEO);
    return 0;
}

static BasaltKey window_key(void *display, int wait_milliseconds) {
    BasaltWindow *window = display;
    if (window->sdl.SDL_SemWaitTimeout(window->key_count, (Uint32)wait_milliseconds) != 0)
        return (BasaltKey){.kind = BASALT_NO_KEY};
    const BasaltKey key = window->keys[window->taken % BASALT_WINDOW_KEYS];
    window->taken++;
    return key;
}

static void window_rest(void *display, bool is_resting) {
    ((BasaltWindow *)display)->is_resting = is_resting;
}

static void window_close(void *display) {
    BasaltWindow *window = display;
    window->must_close = true;
    window->sdl.SDL_WaitThread(window->thread, NULL);
    window->sdl.SDL_DestroySemaphore(window->key_count);
    free(window);
}

static bool is_set_in_environment(const char *name) {
    const char *value = getenv(name);
    return value && *value;
}

static void *window_open(const BasaltVideo *video, const char *title, const char **problem) {
    const bool has_server = is_set_in_environment("DISPLAY") ||
                            is_set_in_environment("WAYLAND_DISPLAY") ||
                            is_set_in_environment("SDL_VIDEODRIVER");
    BasaltWindow *window = has_server ? calloc(1, sizeof *window) : NULL;
    if (!window)
        return NULL;
    if (!basalt_load_library(BASALT_SDL_FILE, BASALT_WINDOW_FUNCTIONS(BASALT_FUNCTION_NAME),
                             &window->sdl)) {
        *problem = "a window needs SDL2; install the package libsdl2-2.0-0";
        free(window);
        return NULL;
    }
    window->video = video;
    snprintf(window->title, sizeof window->title, "%s", title);
    window->key_count = window->sdl.SDL_CreateSemaphore(0);
    basalt_hold_signals(); // so that the thread leaves them to this one
    window->thread =
        window->key_count ? window->sdl.SDL_CreateThread(run_window, "window", window) : NULL;
    const bool is_open = window->thread && window_key(window, -1).kind == BASALT_KEY_PRESSED;
    basalt_release_signals();
    if (!is_open)
        window_close(window);
    return is_open ? window : NULL;
}

const BasaltDisplay *basalt_window_display(void) {
    static const BasaltDisplay display = {.open = window_open,
                                          .close = window_close,
                                          .key = window_key,
                                          .controls = window_controls,
                                          .rest = window_rest};
    return &display;
}
