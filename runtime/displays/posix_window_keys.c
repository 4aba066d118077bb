#include "runtime/displays/window_keys.h"

static uint8_t scan_of_symbol(SDL_Keysym symbol) {
    static const struct {
        SDL_Keycode code, on_keypad;
        uint8_t scan;
    } named[] = {{SDLK_HOME, SDLK_KP_7, BASALT_SCAN_HOME},
                 {SDLK_UP, SDLK_KP_8, BASALT_SCAN_UP},
                 {SDLK_PAGEUP, SDLK_KP_9, BASALT_SCAN_PAGE_UP},
                 {SDLK_LEFT, SDLK_KP_4, BASALT_SCAN_LEFT},
                 {SDLK_CLEAR, SDLK_KP_5, BASALT_SCAN_CENTER},
                 {SDLK_RIGHT, SDLK_KP_6, BASALT_SCAN_RIGHT},
                 {SDLK_END, SDLK_KP_1, BASALT_SCAN_END},
                 {SDLK_DOWN, SDLK_KP_2, BASALT_SCAN_DOWN},
                 {SDLK_PAGEDOWN, SDLK_KP_3, BASALT_SCAN_PAGE_DOWN},
                 {SDLK_INSERT, SDLK_KP_0, BASALT_SCAN_INSERT},
                 {SDLK_DELETE, SDLK_KP_PERIOD, BASALT_SCAN_DELETE}};
    const bool has_digits = !(symbol.mod & KMOD_NUM) != !(symbol.mod & KMOD_SHIFT);
    for (size_t i = 0; i < sizeof named / sizeof *named; i++)
        if (named[i].code == symbol.sym || (named[i].on_keypad == symbol.sym && !has_digits))
            return named[i].scan;
    if (symbol.sym < SDLK_F1 || symbol.sym > SDLK_F12)
        return 0;
    return (uint8_t)(symbol.sym < SDLK_F11 ? BASALT_SCAN_F1 + symbol.sym - SDLK_F1
                                           : BASALT_SCAN_F11 + symbol.sym - SDLK_F11);
}

// Under a layout with no Latin letters, Ctrl and Alt go with what an American keyboard has there.
static uint32_t latin_character(SDL_Keysym symbol) {
    static const char from_a[] = "abcdefghijklmnopqrstuvwxyz1234567890\r\033\b\t -=[]\\";
    if (symbol.sym > 0 && symbol.sym <= '~')
        return (uint32_t)symbol.sym;
    return symbol.scancode >= SDL_SCANCODE_A && symbol.scancode <= SDL_SCANCODE_BACKSLASH
               ? (uint32_t)from_a[symbol.scancode - SDL_SCANCODE_A]
               : 0;
}

// The right Alt makes characters in most layouts.
BasaltKey basalt_key_of_symbol(SDL_Keysym symbol) {
    BasaltKey key = {.scan = scan_of_symbol(symbol),
                     .held = (symbol.mod & KMOD_SHIFT ? BASALT_HELD_SHIFT : 0) |
                             (symbol.mod & KMOD_CTRL ? BASALT_HELD_CONTROL : 0) |
                             (symbol.mod & KMOD_LALT ? BASALT_HELD_ALT : 0)};
    const uint32_t character = symbol.sym == SDLK_KP_ENTER ? '\r' : latin_character(symbol);
    if (!key.scan && (character < ' ' || key.held > BASALT_HELD_SHIFT))
        key.character = character;
    key.kind = key.scan || key.character ? BASALT_KEY_PRESSED : BASALT_NO_KEY;
    return key;
}

uint8_t basalt_scan_of_position(SDL_Scancode position) {
    // In the order of USB's usages, from A to the keypad's point, and then the shift keys.
    static const uint8_t scans[] = {30, 48, 46, 32, 18, 33, 34, 35, 23, 36, 37, 38, 50, 49, 24, 25,
                                    16, 19, 31, 20, 22, 47, 17, 45, 21, 44, 2,  3,  4,  5,  6,  7,
                                    8,  9,  10, 11, 28, 1,  14, 15, 57, 12, 13, 26, 27, 43, 43, 39,
                                    40, 41, 51, 52, 53, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68,
                                    87, 88, 0,  70, 0,  82, 71, 73, 83, 79, 81, 77, 75, 80, 72, 69,
                                    53, 55, 74, 78, 28, 79, 80, 81, 75, 76, 77, 71, 72, 73, 82, 83},
                         shifts[] = {29, 42, 56, 0, 29, 54, 56};
    if (position >= SDL_SCANCODE_LCTRL && position <= SDL_SCANCODE_RALT)
        return shifts[position - SDL_SCANCODE_LCTRL];
    return position >= SDL_SCANCODE_A && position <= SDL_SCANCODE_KP_PERIOD
               ? scans[position - SDL_SCANCODE_A]
               : 0;
}
