#include "runtime/pc/keys.h"

#include "runtime/values/codepage.h"

#include <string.h>

BasaltKey basalt_with_scan_code(BasaltKey key) {
    static const char
        plain[] = "\0331234567890-=\b\tqwertyuiop[]\r\200asdfghjkl;'`\200\\zxcvbnm,./\200\200\200 ",
        shifted[] = "\200!@#$%^&*()_+\200\200QWERTYUIOP{}\200\200ASDFGHJKL:\"~\200|ZXCVBNM<>?";
    if (key.scan || key.character == 0 || key.character > '~')
        return key;
    const char *low = strchr(plain, (int)key.character),
               *high = strchr(shifted, (int)key.character);
    if (!low && !high) {
        key.held |= BASALT_HELD_CONTROL;
        low = strchr(plain, key.character <= 26 ? (int)key.character + 'a' - 1
                                                : "\\]6-"[key.character - 28]);
    }
    key.held |= high ? BASALT_HELD_SHIFT : 0;
    key.scan = (uint8_t)(low ? low - plain + 1 : high ? high - shifted + 1 : 0);
    return key;
}

static int controlled_code(BasaltKey key) {
    enum { NUL = BASALT_EXTENDED_KEY + 3 };
    static const int signs[][2] = {{'\r', '\n'}, {'\b', 127}, {' ', ' '}, {'2', NUL},
                                   {'@', NUL},   {'6', 30},   {'-', 31}};
    const int capital = basalt_upper((int)key.character);
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (signs[i][0] == capital)
            return signs[i][1];
    return capital < ' ' ? capital : capital >= 'A' && capital <= '_' ? capital - '@' : -1;
}

// Returns 0 if there is none.
static int extended_code(BasaltKey key) {
    // From Home to Delete, in the keypad's order.
    static const uint8_t controlled[] = {119, 141, 132, 0,   115, 143, 116,
                                         0,   117, 145, 118, 146, 147};
    const int level = key.held & BASALT_HELD_ALT       ? 3
                      : key.held & BASALT_HELD_CONTROL ? 2
                                                       : key.held != 0;
    if (key.scan >= BASALT_SCAN_F1 && key.scan < BASALT_SCAN_F1 + 10)
        return key.scan + (level ? 15 + 10 * level : 0);
    if (key.scan >= BASALT_SCAN_F11)
        return key.scan + 46 + 2 * level;
    if (key.scan >= BASALT_SCAN_HOME && key.scan <= BASALT_SCAN_DELETE && level >= 2)
        return level == 2 ? controlled[key.scan - BASALT_SCAN_HOME] : key.scan + 80;
    return key.scan >= 2 && key.scan <= 13 ? key.scan + 118 : key.scan;
}

int basalt_code_of_key(const BasaltCodePage *page, BasaltKey key) {
    const bool is_backtab = key.character == '\t' && key.held & BASALT_HELD_SHIFT;
    if (key.character == 0 || is_backtab || (key.held & BASALT_HELD_ALT && key.character != ' '))
        return extended_code(key) ? BASALT_EXTENDED_KEY + extended_code(key) : -1;
    return key.held & BASALT_HELD_CONTROL && key.character <= '~'
               ? controlled_code(key)
               : basalt_pc_code(page, key.character);
}
