// A thread of its own keeps the window alive while the program computes.
#include "runtime/displays/window.h"

#include "runtime/displays/desk.h"
#include "runtime/displays/window_keys.h"
#include "runtime/os/os_handover.h"
#include "runtime/os/os_library.h"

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
    X(SDL_GameController *, SDL_GameControllerOpen, (int))                                         \
    X(Sint16, SDL_GameControllerGetAxis, (SDL_GameController *, SDL_GameControllerAxis))           \
    X(Uint8, SDL_GameControllerGetButton, (SDL_GameController *, SDL_GameControllerButton))        \
    X(SDL_Thread *, SDL_CreateThread, (SDL_ThreadFunction, const char *, void *))                  \
    X(void, SDL_WaitThread, (SDL_Thread *, int *))

typedef struct BasaltWindow {
    BasaltDesk desk; // its first key says whether the window opened
    struct {
        BASALT_WINDOW_FUNCTIONS(BASALT_FUNCTION_MEMBER)
    } sdl;
    SDL_Thread *thread;
    SDL_GameController *controllers[2];
    SDL_Window *handle;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    uint32_t closed_at;
    bool is_exposed, is_full_screen, drops_text;
} BasaltWindow;

static void interrupt_program(const BasaltWindow *window) {
    if (!window->desk.is_resting)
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
        basalt_post_text(&window->desk, text);
        window->sdl.SDL_free(text);
    } else if (key.held == BASALT_HELD_CONTROL &&
               (key.character == 'c' || symbol.sym == SDLK_PAUSE)) {
        interrupt_program(window);
    } else if (key.kind == BASALT_KEY_PRESSED) {
        basalt_post_key(&window->desk, key);
    }
}

static void handle_window_event(BasaltWindow *window, const SDL_Event *event) {
    window->is_exposed |= event->type == SDL_WINDOWEVENT;
    if (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP)
        window->desk.is_down[basalt_scan_of_position(event->key.keysym.scancode)] =
            event->type == SDL_KEYDOWN;
    if (event->type == SDL_QUIT) {
        basalt_post_key(&window->desk, (BasaltKey){.kind = BASALT_DISPLAY_CLOSED});
        window->closed_at = window->sdl.SDL_GetTicks() + 1;
        window->sdl.SDL_HideWindow(window->handle);
    } else if (event->type == SDL_KEYDOWN) {
        handle_key_press(window, event->key.keysym);
    } else if (event->type == SDL_KEYUP) {
        window->drops_text = false;
    } else if (event->type == SDL_TEXTINPUT && !window->drops_text) {
        basalt_post_text(&window->desk, event->text.text);
    } else if (event->type == SDL_MOUSEMOTION) {
        window->desk.pointer[0] = event->motion.x;
        window->desk.pointer[1] = event->motion.y;
    } else if (event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP) {
        const int button = event->button.button == SDL_BUTTON_RIGHT ? 2 : 1;
        window->desk.pointer[2] =
            (window->desk.pointer[2] & ~button) | (event->type == SDL_MOUSEBUTTONDOWN ? button : 0);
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

static int sample_axis(const BasaltWindow *window, int stick, int axis) {
    enum { DEAD_ZONE = 24 };
    const int low = axis ? SDL_CONTROLLER_BUTTON_DPAD_UP : SDL_CONTROLLER_BUTTON_DPAD_LEFT,
              push = is_button_down(window, stick, low + 1) - is_button_down(window, stick, low);
    if (push != 0 || !window->controllers[stick])
        return push * INT8_MAX;
    const int tilt = window->sdl.SDL_GameControllerGetAxis(window->controllers[stick],
                                                           (SDL_GameControllerAxis)axis) /
                     258;
    return abs(tilt) > DEAD_ZONE ? tilt : 0;
}

static void sample_sticks(BasaltWindow *window) {
    for (int i = 0; i < 2; i++) {
        window->desk.sticks[i][0] = sample_axis(window, i, 0);
        window->desk.sticks[i][1] = sample_axis(window, i, 1);
        window->desk.sticks[i][2] = is_button_down(window, i, SDL_CONTROLLER_BUTTON_A) |
                                    is_button_down(window, i, SDL_CONTROLLER_BUTTON_B) << 1;
    }
}

static void draw_window(BasaltWindow *window) {
    BasaltPicture *picture = &window->desk.picture;
    if (!basalt_refresh_picture(picture, window->desk.video) && !window->is_exposed)
        return;
    const SDL_Rect used = {0, 0, picture->mode->width, picture->mode->height};
    window->is_exposed = false;
    window->sdl.SDL_UpdateTexture(window->texture, &used, picture->colors, used.w * 4);
    window->sdl.SDL_RenderClear(window->renderer);
    window->sdl.SDL_RenderCopy(window->renderer, window->texture, &used, NULL);
    window->sdl.SDL_RenderPresent(window->renderer);
}

// A program that does not look at the keyboard after its window is closed is interrupted.
static void serve_window(BasaltWindow *window) {
    while (!atomic_load(&window->desk.must_close)) {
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
            window->desk.title, (int)SDL_WINDOWPOS_UNDEFINED, (int)SDL_WINDOWPOS_UNDEFINED, 960,
            720, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    window->renderer =
        window->handle ? window->sdl.SDL_CreateRenderer(window->handle, -1, 0) : NULL;
    window->texture = window->renderer
                          ? window->sdl.SDL_CreateTexture(window->renderer, SDL_PIXELFORMAT_RGB888,
                                                          SDL_TEXTUREACCESS_STREAMING,
                                                          BASALT_VIEW_WIDTH, BASALT_VIEW_HEIGHT)
                          : NULL;
    basalt_post_key(&window->desk, (BasaltKey){.kind = window->texture ? BASALT_KEY_PRESSED
                                                                       : BASALT_DISPLAY_CLOSED});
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

static void window_close(void *display) {
    BasaltWindow *window = display;
    window->desk.must_close = true;
    window->sdl.SDL_WaitThread(window->thread, NULL);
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
    BasaltWindow *window = has_server ? basalt_create_desk(sizeof *window, video, title) : NULL;
    if (!window)
        return NULL;
    if (!basalt_load_library(BASALT_SDL_FILE, BASALT_WINDOW_FUNCTIONS(BASALT_FUNCTION_NAME),
                             &window->sdl)) {
        *problem = "a window needs SDL2; install the package libsdl2-2.0-0";
        free(window);
        return NULL;
    }
    basalt_hold_signals(); // so that the thread leaves them to this one
    window->thread = window->sdl.SDL_CreateThread(run_window, "window", window);
    const bool is_open = window->thread && basalt_desk_key(window, -1).kind == BASALT_KEY_PRESSED;
    basalt_release_signals();
    if (!is_open)
        window_close(window);
    return is_open ? window : NULL;
}

const BasaltDisplay *basalt_window_display(void) {
    static const BasaltDisplay display = {.open = window_open,
                                          .close = window_close,
                                          .key = basalt_desk_key,
                                          .controls = basalt_desk_controls,
                                          .rest = basalt_desk_rest};
    return &display;
}
