// The keyboard buffer, which a display fills, or else standard input.
#ifndef BASALT_RUNTIME_PC_KEYBOARD_H
#define BASALT_RUNTIME_PC_KEYBOARD_H

#include "runtime/pc/keys.h"
#include "runtime/pc/pc.h"

// The last two are F11 and F12. An earlier PC has only the first twenty.
enum { BASALT_KEY_BUFFER_SIZE = 256, BASALT_TRAPPED_KEYS = 31 };

BASALT_INLINE int basalt_last_trapped_key(const BasaltRuntime *rt) {
    return rt->image->rules.has_later_screen ? BASALT_TRAPPED_KEYS : 20;
}

// The keys that stand in for a joystick.
typedef enum BasaltStickKey {
    BASALT_STICK_UP,
    BASALT_STICK_LEFT,
    BASALT_STICK_RIGHT,
    BASALT_STICK_DOWN,
    BASALT_STICK_FIRE,
    BASALT_STICK_KEY_COUNT
} BasaltStickKey;

typedef struct BasaltKeyboard {
    uint16_t codes[BASALT_KEY_BUFFER_SIZE]; // a byte, or BASALT_EXTENDED_KEY plus a scan code
    size_t first, count;
    char macro[BASALT_MACRO_SIZE]; // what is left of the one under way
    uint32_t polls, presses;
    bool is_down[BASALT_SCAN_COUNT]; // as the port has told it
    double last_pressed_at;
    bool follows_return;
    uint8_t held, last_scan;
    double glanced_at, pressed_at[BASALT_STICK_KEY_COUNT];
    uint32_t stick_reads;                      // since a key was last asked for
    uint8_t trap_keys[BASALT_TRAPPED_KEYS][2]; // the shifts and scan code of each
    uint32_t trapped, struck;                  // a bit for each
} BasaltKeyboard;

BASALT_RT BasaltKeyboard *basalt_keyboard(BasaltRuntime *rt);
// Shows the screen and takes in what was typed. If that is nothing, it waits so long for more.
BASALT_RT void basalt_gather_keys(BasaltRuntime *rt, BasaltAt at, int wait_milliseconds);
// The same for a poll, which may come too often to ask a display each time.
BASALT_RT void basalt_glance_at_keys(BasaltRuntime *rt, BasaltAt at);
BASALT_RT int basalt_await_code(BasaltRuntime *rt, BasaltAt at);
BASALT_RT int basalt_await_byte(BasaltRuntime *rt, BasaltAt at);
// With its top bit set once the key has been let go.
BASALT_RT int basalt_last_scan_code(BasaltRuntime *rt, BasaltAt at);
// Until a key is pressed, which stays in the buffer, or for so many seconds.
BASALT_RT void basalt_sleep(BasaltRequest *r);
BASALT_RT void basalt_poll_key(BasaltRequest *r);
BASALT_RT void basalt_define_key(BasaltRequest *r);

#endif
