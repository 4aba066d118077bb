#include "runtime/pc/keyboard.h"

#include "runtime/io/clock.h"
#include "runtime/io/pace.h"
#include "runtime/io/print.h"
#include "runtime/io/typing.h"
#include "runtime/pc/teletype.h"
#include "runtime/values/codepage.h"

static const uint8_t stick_scans[] = {BASALT_SCAN_UP, BASALT_SCAN_LEFT, BASALT_SCAN_RIGHT,
                                      BASALT_SCAN_DOWN, 57};

static void start_keyboard(BasaltRuntime *rt, void *state) {
    (void)rt;
    for (int i = 0; i < 14; i++)
        ((BasaltKeyboard *)state)->trap_keys[i][1] =
            i < 10 ? (uint8_t)(BASALT_SCAN_F1 + i) : stick_scans[i - 10];
    ((BasaltKeyboard *)state)->trap_keys[BASALT_TRAPPED_KEYS - 2][1] = BASALT_SCAN_F11;
    ((BasaltKeyboard *)state)->trap_keys[BASALT_TRAPPED_KEYS - 1][1] = BASALT_SCAN_F12;
}

BasaltKeyboard *basalt_keyboard(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltKeyboard),
                                            .start = start_keyboard};
    return basalt_part(rt, BASALT_OWNER_KEYBOARD, &lifetime);
}

static bool strikes_trap(BasaltKeyboard *keyboard, BasaltKey key) {
    for (int i = 0; i < BASALT_TRAPPED_KEYS; i++) {
        const uint8_t *wanted = keyboard->trap_keys[i];
        const int held = (wanted[0] & (BASALT_HELD_CONTROL | BASALT_HELD_ALT)) |
                         (wanted[0] & BASALT_HELD_SHIFT ? BASALT_HELD_SHIFT : 0);
        if (keyboard->trapped >> i & 1 && key.scan && wanted[1] == key.scan &&
            (i < 14 || held == key.held)) {
            keyboard->struck |= 1U << i;
            return true;
        }
    }
    return false;
}

static BASALT_FAILS void run_out_of_keys(BasaltRuntime *rt, BasaltAt at) {
    basalt_fail(rt, at, BASALT_FAULT_UNTRAPPABLE, "end of input");
}

static void queue_code(BasaltKeyboard *keyboard, int code) {
    keyboard->codes[(keyboard->first + keyboard->count++) % BASALT_KEY_BUFFER_SIZE] =
        (uint16_t)code;
}

// A program that only reads the joystick would never take its keys out of the buffer.
static bool only_moves_stick(BasaltRuntime *rt, BasaltKeyboard *keyboard, BasaltKey key) {
    const uint8_t *found = memchr(stick_scans, key.scan, sizeof stick_scans);
    if (found)
        keyboard->pressed_at[found - stick_scans] = basalt_timer(rt);
    return found && keyboard->stick_reads > 16;
}

static void take_key(BasaltRuntime *rt, BasaltKeyboard *keyboard, BasaltKey key) {
    const int code = basalt_code_of_key(&basalt_pc(rt)->code_page, key);
    rt->is_alerted |= keyboard->trapped != 0;
    keyboard->held = key.held;
    keyboard->last_scan = key.scan;
    keyboard->last_pressed_at = basalt_timer(rt);
    keyboard->presses++;
    if (key.scan >= BASALT_SCAN_F11 && key.held == BASALT_HELD_CONTROL)
        basalt_shift_pace(rt, key.scan == BASALT_SCAN_F12 ? 1 : -1);
    else if (!strikes_trap(keyboard, key) && !only_moves_stick(rt, keyboard, key) && code >= 0)
        queue_code(keyboard, code);
}

void basalt_gather_keys(BasaltRuntime *rt, BasaltAt at, int wait_milliseconds) {
    BasaltPc *pc = basalt_pc(rt);
    BasaltKeyboard *keyboard = basalt_keyboard(rt);
    if (pc->window.state)
        basalt_listen(rt, pc);
    basalt_show_pc(rt, pc, wait_milliseconds > 1);
    for (int wait = wait_milliseconds;
         basalt_is_watched(pc) && keyboard->count < BASALT_KEY_BUFFER_SIZE; wait = 0) {
        const BasaltKey key = basalt_with_scan_code(basalt_next_key(pc, wait));
        if (key.kind == BASALT_NO_KEY)
            break;
        if (key.kind == BASALT_KEYS_ENDED)
            run_out_of_keys(rt, at);
        pc->was_closed = key.kind == BASALT_DISPLAY_CLOSED;
        if (key.kind != BASALT_KEY_PRESSED)
            basalt_leave(rt, at,
                         key.kind == BASALT_DISPLAY_CLOSED && !rt->settings.keeps_window
                             ? BASALT_QUIT
                             : BASALT_INTERRUPTED);
        take_key(rt, keyboard, key);
    }
    basalt_poll(rt, at,
                basalt_is_watched(pc) && keyboard->count == 0 ? wait_milliseconds / 1e3 : 0);
}

void basalt_glance_at_keys(BasaltRuntime *rt, BasaltAt at) {
    BasaltKeyboard *keyboard = basalt_keyboard(rt);
    if (!basalt_is_watched(basalt_watched_pc(rt)) ||
        basalt_timer(rt) < keyboard->glanced_at + 0.002)
        return;
    basalt_gather_keys(rt, at, 0);
    keyboard->glanced_at = basalt_timer(rt);
}

// Returns -1 if none waits.
static int take_code(BasaltRuntime *rt) {
    BasaltKeyboard *keyboard = basalt_keyboard(rt);
    const int expanded = (uint8_t)keyboard->macro[0];
    keyboard->stick_reads = 0;
    if (expanded) {
        memmove(keyboard->macro, keyboard->macro + 1, BASALT_MACRO_SIZE - 1);
        return expanded;
    }
    if (keyboard->count == 0)
        return -1;
    const int code = keyboard->codes[keyboard->first++ % BASALT_KEY_BUFFER_SIZE],
              macro = code - BASALT_EXTENDED_KEY - BASALT_SCAN_F1;
    keyboard->count--;
    if (macro < 0 || macro >= 10 || !basalt_pc(rt)->macros[macro][0])
        return code;
    memcpy(keyboard->macro, basalt_pc(rt)->macros[macro], BASALT_MACRO_SIZE);
    return take_code(rt);
}

// As in a file, bytes are UTF-8 if that is valid and fits the code page. Any line end is Enter.
static int read_code(BasaltRuntime *rt, BasaltAt at) {
    enum { FIRST_LEAD = 0xC2, LAST_LEAD = 0xE2 };
    BasaltKeyboard *keyboard = basalt_keyboard(rt);
    basalt_flush(rt);
    int byte = basalt_read_byte(rt, at);
    if (byte == '\n' && keyboard->follows_return)
        byte = basalt_read_byte(rt, at);
    if (byte < 0)
        run_out_of_keys(rt, at);
    keyboard->follows_return = byte == '\r';
    if (byte < FIRST_LEAD || byte > LAST_LEAD)
        return byte == '\n' ? '\r' : byte;
    uint32_t character = 0, missing = 0;
    const size_t queued = keyboard->count;
    for (int next = byte; !basalt_decode_byte(&character, &missing, (char)next);) {
        next = basalt_read_byte(rt, at);
        if (next >= 0)
            queue_code(keyboard, next == '\n' ? '\r' : next);
        if (next < 0 || !basalt_continues_character((char)next))
            return byte;
    }
    const int code = basalt_pc_code(&basalt_pc(rt)->code_page, character);
    if (code < 0)
        return byte;
    keyboard->count = queued;
    return code;
}

int basalt_await_code(BasaltRuntime *rt, BasaltAt at) {
    rt->is_in_round = false;
    for (;;) {
        const int code = take_code(rt);
        if (code >= 0)
            return code;
        if (!basalt_is_watched(basalt_pc(rt)))
            return read_code(rt, at);
        basalt_gather_keys(rt, at, 100);
    }
}

int basalt_await_byte(BasaltRuntime *rt, BasaltAt at) {
    basalt_watched_pc(rt);
    const int code = basalt_await_code(rt, at);
    return code < BASALT_EXTENDED_KEY ? code : 0;
}

// With no display, a key comes at every 50th call. Then a loop that empties the buffer ends, and so
// does one that waits.
void basalt_poll_key(BasaltRequest *r) {
    const bool is_watched = basalt_is_watched(basalt_watched_pc(r->rt));
    BasaltKeyboard *keyboard = basalt_keyboard(r->rt);
    int code = -1;
    if (is_watched) {
        basalt_glance_at_keys(r->rt, r->at);
        code = take_code(r->rt);
    } else if (++keyboard->polls % 50 == 0) {
        code = basalt_await_code(r->rt, r->at);
    }
    basalt_end_round(r->rt, code >= 0);
    if (code >= BASALT_EXTENDED_KEY)
        basalt_answer(r, "", 1);
    if (code >= 0)
        basalt_answer(r, &(char){(char)(code & UINT8_MAX)}, 1);
}

void basalt_sleep(BasaltRequest *r) {
    const double seconds = r->given ? r->slots[0].number : 0, end = basalt_timer(r->rt) + seconds;
    BasaltKeyboard *keyboard = basalt_keyboard(r->rt);
    if (!basalt_is_watched(basalt_watched_pc(r->rt))) {
        basalt_nap(r->rt, r->at, (int64_t)seconds * 1000);
        return;
    }
    basalt_gather_keys(r->rt, r->at, 0);
    keyboard->count %= BASALT_KEY_BUFFER_SIZE; // or no other could come in
    r->rt->is_in_round = false;
    for (const uint32_t presses = keyboard->presses; presses == keyboard->presses &&
                                                     (seconds <= 0 || basalt_timer(r->rt) < end) &&
                                                     !(r->rt->has_alarm && r->rt->is_alerted);)
        basalt_gather_keys(r->rt, r->at, 20);
}

enum { BASALT_RELEASED = 0x80 };

// A window knows which keys are down, and each reading tells of one change. A terminal knows only
// presses, so there a key is let go once it is taken from the buffer and has stopped repeating.
static int changed_scan_code(BasaltRuntime *rt, BasaltKeyboard *keyboard) {
    const BasaltView *window = &basalt_pc(rt)->window;
    const BasaltControls controls =
        window->state ? window->display->controls(window->state) : (BasaltControls){.pen_x = 0};
    for (int scan = 1; scan < BASALT_SCAN_COUNT; scan++)
        if (controls.is_down[scan] != keyboard->is_down[scan]) {
            keyboard->is_down[scan] = controls.is_down[scan];
            return keyboard->last_scan =
                       (uint8_t)(controls.is_down[scan] ? scan : scan | BASALT_RELEASED);
        }
    const bool may_be_down = keyboard->is_down[keyboard->last_scan % BASALT_SCAN_COUNT] ||
                             (rt->image->rules.has_later_screen && basalt_is_watched(basalt_pc(rt))
                                  ? basalt_timer(rt) < keyboard->last_pressed_at + 0.12
                                  : keyboard->count > 0);
    return keyboard->last_scan | (keyboard->last_scan && !may_be_down ? BASALT_RELEASED : 0);
}

int basalt_last_scan_code(BasaltRuntime *rt, BasaltAt at) {
    BasaltKeyboard *keyboard = basalt_keyboard(rt);
    keyboard->count %= BASALT_KEY_BUFFER_SIZE; // a program that reads the port may never empty it
    basalt_glance_at_keys(rt, at);
    basalt_end_round(rt, false);
    if (!basalt_is_watched(basalt_pc(rt)) && ++keyboard->polls % 50 == 0)
        return keyboard->last_scan =
                   basalt_with_scan_code((BasaltKey){.character = (uint32_t)read_code(rt, at)})
                       .scan;
    return changed_scan_code(rt, keyboard);
}

void basalt_define_key(BasaltRequest *r) {
    BasaltPc *pc = basalt_pc(r->rt);
    const int index = basalt_option(r, 0, 1) - 1;
    const BasaltText text = basalt_slice(r->slots[1].text, 0, BASALT_MACRO_SIZE - 1);
    if (index < BASALT_MACRO_COUNT) {
        memset(pc->macros[index], 0, BASALT_MACRO_SIZE);
        memcpy(pc->macros[index], text.bytes, text.length);
        basalt_draw_macros(pc);
        return;
    }
    if (index >= BASALT_TRAPPED_KEYS - 2 && index < basalt_last_trapped_key(r->rt))
        return; // the row of macros has no room for these
    basalt_require(r, text.length == 2, "a trapped key is two bytes: its shifts and its scan code");
    if (index >= 14 && index < basalt_last_trapped_key(r->rt))
        memcpy(basalt_keyboard(r->rt)->trap_keys[index], text.bytes, 2);
}
