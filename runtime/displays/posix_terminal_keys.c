#include "runtime/displays/terminal_keys.h"

#include "runtime/os/os_handover.h"
#include "runtime/os/os_self.h"

#define NCURSES_WIDECHAR 1
#define NCURSES_NOMACROS 1
#include <curses.h>
#include <errno.h>

// Our own numbers for keys hold their shifts and their scan code.
enum { BASALT_FIRST_OWN_KEY = 0x4000 };

// xterm adds to 1 a bit each for Shift, Alt and Ctrl.
static uint8_t held_by_modifier(int modifier) {
    return (uint8_t)(((modifier - 1) & 1 ? BASALT_HELD_SHIFT : 0) |
                     ((modifier - 1) & 2 ? BASALT_HELD_ALT : 0) |
                     ((modifier - 1) & 4 ? BASALT_HELD_CONTROL : 0));
}

void basalt_define_terminal_keys(void) {
    static const struct {
        int number;
        char last;
        uint8_t scan;
    } keys[] = {{1, 'A', BASALT_SCAN_UP},      {1, 'B', BASALT_SCAN_DOWN},
                {1, 'C', BASALT_SCAN_RIGHT},   {1, 'D', BASALT_SCAN_LEFT},
                {1, 'H', BASALT_SCAN_HOME},    {1, 'F', BASALT_SCAN_END},
                {2, '~', BASALT_SCAN_INSERT},  {3, '~', BASALT_SCAN_DELETE},
                {5, '~', BASALT_SCAN_PAGE_UP}, {6, '~', BASALT_SCAN_PAGE_DOWN},
                {23, '~', BASALT_SCAN_F11},    {24, '~', BASALT_SCAN_F12}};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        for (int modifier = 2; modifier <= 8; modifier++) {
            char sequence[32];
            snprintf(sequence, sizeof sequence, "\033[%d;%d%c", keys[i].number, modifier,
                     keys[i].last);
            define_key(sequence, BASALT_FIRST_OWN_KEY + (modifier << 8 | keys[i].scan));
        }
}

static BasaltKey named_terminal_key(int native) {
    static const struct {
        int native;
        uint8_t scan;
    } named[] = {{KEY_HOME, BASALT_SCAN_HOME},     {KEY_UP, BASALT_SCAN_UP},
                 {KEY_PPAGE, BASALT_SCAN_PAGE_UP}, {KEY_LEFT, BASALT_SCAN_LEFT},
                 {KEY_RIGHT, BASALT_SCAN_RIGHT},   {KEY_END, BASALT_SCAN_END},
                 {KEY_DOWN, BASALT_SCAN_DOWN},     {KEY_NPAGE, BASALT_SCAN_PAGE_DOWN},
                 {KEY_IC, BASALT_SCAN_INSERT},     {KEY_DC, BASALT_SCAN_DELETE},
                 {KEY_BTAB, BASALT_SCAN_BACKTAB},  {KEY_B2, BASALT_SCAN_CENTER}};
    static const uint8_t shifts[] = {0, BASALT_HELD_SHIFT, BASALT_HELD_CONTROL,
                                     BASALT_HELD_CONTROL | BASALT_HELD_SHIFT, BASALT_HELD_ALT};
    const int function = native - KEY_F0 - 1, own = native - BASALT_FIRST_OWN_KEY;
    BasaltKey key = {native == KEY_RESIZE ? BASALT_NO_KEY : BASALT_KEY_PRESSED,
                     native == KEY_BACKSPACE ? '\b'
                     : native == KEY_ENTER   ? '\r'
                                             : 0,
                     0, 0, native};
    for (size_t i = 0; i < sizeof named / sizeof *named; i++)
        key.scan = named[i].native == native ? named[i].scan : key.scan;
    if (function >= 0 && function < 60) {
        key.scan =
            (uint8_t)(function % 12 + (function % 12 < 10 ? BASALT_SCAN_F1 : BASALT_SCAN_F11 - 10));
        key.held = shifts[function / 12];
    } else if (own >= 0) {
        key.scan = (uint8_t)own;
        key.held = held_by_modifier(own >> 8);
    }
    return key;
}

// Alt and a key come as Esc and that key, at once.
static BasaltKey after_escape(void) {
    wint_t next = 0;
    wtimeout(stdscr, 0);
    const int kind = wget_wch(stdscr, &next);
    if (kind == OK && next > ' ' && next <= '~')
        return (BasaltKey){BASALT_KEY_PRESSED, next, 0, BASALT_HELD_ALT, 0};
    if (kind == OK)
        unget_wch((wchar_t)next);
    else if (kind == KEY_CODE_YES)
        ungetch((int)next);
    return (BasaltKey){BASALT_KEY_PRESSED, '\033', 0, 0, 0};
}

BasaltKey basalt_terminal_key(void *display, int wait_milliseconds) {
    enum { DELETE = 127 };
    (void)display;
    wint_t key = 0;
    wtimeout(stdscr, wait_milliseconds);
    errno = 0;
    const int kind = basalt_handover_was_interrupted() ? ERR : wget_wch(stdscr, &key);
    if (kind == KEY_CODE_YES)
        return named_terminal_key((int)key);
    if (kind == OK && key == '\033')
        return after_escape();
    if (kind == OK)
        return (BasaltKey){BASALT_KEY_PRESSED,
                           key == DELETE ? '\b'
                           : key == '\n' ? '\r'
                                         : key,
                           0, 0, key == DELETE ? DELETE : 0};
    const bool is_gone = errno == EIO || !basalt_os_is_terminal(BASALT_STANDARD_INPUT);
    return (BasaltKey){.kind = basalt_handover_was_interrupted() ? BASALT_KEYS_INTERRUPTED
                               : is_gone                         ? BASALT_KEYS_ENDED
                                                                 : BASALT_NO_KEY};
}
