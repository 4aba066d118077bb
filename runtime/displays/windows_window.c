// A thread of its own keeps the window alive while the program computes.
#include "runtime/displays/window.h"
#include "runtime/displays/desk.h"
#include "runtime/os/windows_base.h"

#include <signal.h>
#include <stdlib.h>
#include <windowsx.h>

typedef struct BasaltFrameWindow {
    BasaltDesk desk; // its first key says whether the window opened
    HANDLE thread;
    RECT view, former_place;
    ULONGLONG closed_at;
    bool is_full_screen;
} BasaltFrameWindow;

static void paint_frame_window(BasaltFrameWindow *window, HWND handle) {
    const BasaltPicture *picture = &window->desk.picture;
    PAINTSTRUCT paint;
    RECT all;
    GetClientRect(handle, &all);
    const int width = min(all.right, all.bottom * 4 / 3), height = width * 3 / 4,
              left = (all.right - width) / 2, top = (all.bottom - height) / 2;
    const BITMAPINFO format = {.bmiHeader = {.biSize = sizeof format.bmiHeader,
                                             .biWidth = picture->mode->width,
                                             .biHeight = -picture->mode->height,
                                             .biPlanes = 1,
                                             .biBitCount = 32}};
    HDC context = BeginPaint(handle, &paint);
    window->view = (RECT){left, top, left + width, top + height};
    SetStretchBltMode(context, COLORONCOLOR);
    StretchDIBits(context, left, top, width, height, 0, 0, picture->mode->width,
                  picture->mode->height, picture->colors, &format, DIB_RGB_COLORS, SRCCOPY);
    ExcludeClipRect(context, left, top, left + width, top + height);
    FillRect(context, &all, GetStockObject(BLACK_BRUSH));
    EndPaint(handle, &paint);
}

static void toggle_full_screen(BasaltFrameWindow *window, HWND handle) {
    MONITORINFO monitor = {.cbSize = sizeof monitor};
    window->is_full_screen = !window->is_full_screen;
    if (window->is_full_screen)
        GetWindowRect(handle, &window->former_place);
    GetMonitorInfoW(MonitorFromWindow(handle, MONITOR_DEFAULTTONEAREST), &monitor);
    const RECT place = window->is_full_screen ? monitor.rcMonitor : window->former_place;
    SetWindowLongW(handle, GWL_STYLE,
                   (LONG)(WS_VISIBLE | (window->is_full_screen ? WS_POPUP : WS_OVERLAPPEDWINDOW)));
    SetWindowPos(handle, NULL, place.left, place.top, place.right - place.left,
                 place.bottom - place.top, SWP_FRAMECHANGED);
}

static void post_wide_text(BasaltFrameWindow *window, const wchar_t *wide) {
    char text[BASALT_DESK_KEYS];
    basalt_post_text(&window->desk, wide ? basalt_narrow(wide, text, sizeof text) : NULL);
}

static void paste_clipboard(BasaltFrameWindow *window, HWND handle) {
    if (!OpenClipboard(handle))
        return;
    HANDLE data = GetClipboardData(CF_UNICODETEXT);
    post_wide_text(window, data ? GlobalLock(data) : NULL);
    GlobalUnlock(data);
    CloseClipboard();
}

static void interrupt_from_window(const BasaltFrameWindow *window) {
    if (!window->desk.is_resting)
        raise(SIGINT);
}

static uint8_t scan_of_message(const MSG *message) {
    return (uint8_t)(HIWORD(message->lParam) % BASALT_SCAN_COUNT);
}

// Returns whether the key is dealt with, and must not become text. The right Alt makes characters
// in most layouts.
static bool press_key(BasaltFrameWindow *window, const MSG *message) {
    const UINT code = (UINT)message->wParam;
    const bool makes_character = GetKeyState(VK_RMENU) < 0;
    const uint8_t held =
        (uint8_t)((GetKeyState(VK_SHIFT) < 0 ? BASALT_HELD_SHIFT : 0) |
                  (GetKeyState(VK_CONTROL) < 0 && !makes_character ? BASALT_HELD_CONTROL : 0) |
                  (GetKeyState(VK_LMENU) < 0 ? BASALT_HELD_ALT : 0));
    const uint32_t legend = code >= 'A' && code <= 'Z' ? code - 'A' + 'a'
                            : code == VK_DELETE        ? 0
                                                : LOWORD(MapVirtualKeyW(code, MAPVK_VK_TO_CHAR));
    const BasaltKey key = basalt_key_at(scan_of_message(message), legend, held);
    if (code == VK_F4 && held == BASALT_HELD_ALT)
        PostMessageW(message->hwnd, WM_CLOSE, 0, 0);
    else if (code == VK_RETURN && held == BASALT_HELD_ALT)
        toggle_full_screen(window, message->hwnd);
    else if ((code == VK_INSERT && held == BASALT_HELD_SHIFT) ||
             (code == 'V' && held == (BASALT_HELD_CONTROL | BASALT_HELD_SHIFT)))
        paste_clipboard(window, message->hwnd);
    else if (held == BASALT_HELD_CONTROL && (code == 'C' || code == VK_CANCEL))
        interrupt_from_window(window);
    else if (key.kind == BASALT_KEY_PRESSED)
        basalt_post_key(&window->desk, key);
    else
        return false;
    return true;
}

static void move_pointer(BasaltFrameWindow *window, WPARAM buttons, LPARAM place) {
    const RECT view = window->view;
    window->desk.pointer[0] =
        MulDiv(GET_X_LPARAM(place) - view.left, BASALT_VIEW_WIDTH, view.right - view.left);
    window->desk.pointer[1] =
        MulDiv(GET_Y_LPARAM(place) - view.top, BASALT_VIEW_HEIGHT, view.bottom - view.top);
    window->desk.pointer[2] = (int)(buttons & (MK_LBUTTON | MK_RBUTTON));
}

// A program that does not look at the keyboard after its window is closed is interrupted.
static void tick_frame_window(BasaltFrameWindow *window, HWND handle) {
    if (window->desk.must_close)
        PostQuitMessage(0);
    if (window->closed_at && GetTickCount64() > window->closed_at + 300) {
        window->closed_at = 0;
        interrupt_from_window(window);
    }
    if (basalt_refresh_picture(&window->desk.picture, window->desk.video))
        InvalidateRect(handle, NULL, false);
}

static LRESULT CALLBACK handle_message(HWND handle, UINT kind, WPARAM word, LPARAM value) {
    BasaltFrameWindow *window = GetPropW(handle, L"Basalt");
    if (window && kind >= WM_MOUSEMOVE && kind <= WM_RBUTTONUP)
        move_pointer(window, word, value);
    switch (window ? kind : WM_NULL) {
    case WM_TIMER: tick_frame_window(window, handle); return 0;
    case WM_PAINT: paint_frame_window(window, handle); return 0;
    case WM_CHAR: post_wide_text(window, (const wchar_t[]){(wchar_t)word, 0}); return 0;
    case WM_SYSKEYUP: return 0; // Alt and F10 would open the window's menu
    case WM_KILLFOCUS:
        for (int i = 0; i < BASALT_SCAN_COUNT; i++)
            window->desk.is_down[i] = false;
        return 0;
    case WM_CLOSE:
        basalt_post_key(&window->desk, (BasaltKey){.kind = BASALT_DISPLAY_CLOSED});
        window->closed_at = GetTickCount64();
        ShowWindow(handle, SW_HIDE);
        return 0;
    default: return DefWindowProcW(handle, kind, word, value);
    }
}

static DWORD WINAPI run_frame_window(void *argument) {
    BasaltFrameWindow *window = argument;
    BasaltWidePath title;
    RECT size = {0, 0, 960, 720};
    RegisterClassW(&(WNDCLASSW){.style = CS_HREDRAW | CS_VREDRAW,
                                .lpfnWndProc = handle_message,
                                .hCursor = LoadCursor(NULL, IDC_ARROW),
                                .lpszClassName = L"Basalt"}); // NOLINT(performance-no-int-to-ptr)
    AdjustWindowRect(&size, WS_OVERLAPPEDWINDOW, false);
    HWND handle = CreateWindowW(
        L"Basalt", basalt_widen(window->desk.title, &title), WS_OVERLAPPEDWINDOW, CW_USEDEFAULT,
        CW_USEDEFAULT, size.right - size.left, size.bottom - size.top, NULL, NULL, NULL, NULL);
    basalt_post_key(&window->desk,
                    (BasaltKey){.kind = handle ? BASALT_KEY_PRESSED : BASALT_DISPLAY_CLOSED});
    if (!handle)
        return 0;
    SetPropW(handle, L"Basalt", window);
    tick_frame_window(window, handle);
    SetTimer(handle, 1, 15, NULL);
    ShowWindow(handle, SW_SHOW);
    SetForegroundWindow(handle);
    for (MSG message; GetMessageW(&message, NULL, 0, 0) > 0;) {
        const bool is_down = message.message == WM_KEYDOWN || message.message == WM_SYSKEYDOWN;
        if (is_down || message.message == WM_KEYUP || message.message == WM_SYSKEYUP)
            window->desk.is_down[scan_of_message(&message)] = is_down;
        if (is_down && press_key(window, &message))
            continue;
        TranslateMessage(&message);
        DispatchMessageW(&message);
    }
    DestroyWindow(handle);
    return 0;
}

static void close_frame_window(void *display) {
    BasaltFrameWindow *window = display;
    window->desk.must_close = true;
    if (window->thread)
        WaitForSingleObject(window->thread, INFINITE);
    CloseHandle(window->thread);
    free(window);
}

static void *open_frame_window(const BasaltVideo *video, const char *title, const char **problem) {
    BasaltFrameWindow *window = basalt_create_desk(sizeof *window, video, title);
    if (!window)
        return NULL;
    window->thread = CreateThread(NULL, 0, run_frame_window, window, 0, NULL);
    if (window->thread && basalt_desk_key(window, -1).kind == BASALT_KEY_PRESSED)
        return window;
    *problem = "a window cannot be opened, so the screen is not shown";
    close_frame_window(window);
    return NULL;
}

const BasaltDisplay *basalt_window_display(void) {
    static const BasaltDisplay display = {.open = open_frame_window,
                                          .close = close_frame_window,
                                          .key = basalt_desk_key,
                                          .controls = basalt_desk_controls,
                                          .rest = basalt_desk_rest};
    return &display;
}
