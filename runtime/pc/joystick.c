#include "runtime/pc/joystick.h"

#include "runtime/io/clock.h"
#include "runtime/io/pace.h"
#include "runtime/pc/keyboard.h"
#include "runtime/pc/pc.h"

enum { BASALT_PEN_BUTTON = 4 };

typedef struct BasaltJoystick {
    BasaltControls now, at_touch;  // the second is from when the pen last went down
    uint32_t down, unread, struck; // a bit for each button
    double sampled_at, read_at;    // the last two calls of STICK(0), which reads all the axes
    double fired_at;
} BasaltJoystick;

// A terminal does not tell when a key is let go, so a press counts for a while, and for one reading
// at least.
static bool is_stick_key_down(BasaltRuntime *rt, const BasaltJoystick *joystick,
                              BasaltStickKey key) {
    const double pressed_at = basalt_keyboard(rt)->pressed_at[key],
                 age = basalt_timer(rt) - pressed_at;
    return pressed_at > 0 && (age < 0.12 || (pressed_at > joystick->read_at && age < 1));
}

static BasaltJoystick *sample_joystick(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltJoystick)};
    BasaltJoystick *joystick = basalt_part(rt, BASALT_OWNER_JOYSTICK, &lifetime);
    const BasaltView *window = &basalt_pc(rt)->window;
    joystick->now =
        window->state ? window->display->controls(window->state) : (BasaltControls){.pen_x = 0};
    BasaltStick *sticks = joystick->now.sticks;
    const int across = is_stick_key_down(rt, joystick, BASALT_STICK_RIGHT) -
                       is_stick_key_down(rt, joystick, BASALT_STICK_LEFT),
              down = is_stick_key_down(rt, joystick, BASALT_STICK_DOWN) -
                     is_stick_key_down(rt, joystick, BASALT_STICK_UP);
    sticks[0].x = (int8_t)(across ? across * INT8_MAX : sticks[0].x);
    sticks[0].y = (int8_t)(down ? down * INT8_MAX : sticks[0].y);
    const double fired_at = basalt_keyboard(rt)->pressed_at[BASALT_STICK_FIRE];
    const bool has_fired = fired_at > joystick->fired_at && basalt_timer(rt) - fired_at < 1;
    sticks[0].buttons |= has_fired || (fired_at > 0 && basalt_timer(rt) - fired_at < 0.12);
    joystick->fired_at = fired_at;
    const uint32_t buttons = (sticks[0].buttons & 1U) | (sticks[1].buttons & 1U) << 1 |
                             (sticks[0].buttons & 2U) << 1 | (sticks[1].buttons & 2U) << 2 |
                             (joystick->now.pen_buttons & 1U) << BASALT_PEN_BUTTON,
                   pressed = (buttons & ~joystick->down) | has_fired;
    joystick->down = buttons;
    joystick->unread |= pressed;
    joystick->struck |= pressed;
    joystick->at_touch = pressed >> BASALT_PEN_BUTTON ? joystick->now : joystick->at_touch;
    return joystick;
}

static BasaltJoystick *poll_joystick(BasaltRuntime *rt, BasaltAt at) {
    basalt_keyboard(rt)->stick_reads++;
    basalt_glance_at_keys(rt, at);
    basalt_end_round(rt, false);
    return sample_joystick(rt);
}

uint32_t basalt_struck_buttons(BasaltRuntime *rt) {
    BasaltJoystick *joystick = sample_joystick(rt);
    const uint32_t struck = joystick->struck;
    joystick->struck = 0;
    return struck;
}

// A bit is 0 while its button is down.
int basalt_joystick_port(BasaltRuntime *rt, BasaltAt at) {
    const BasaltStick *sticks = poll_joystick(rt, at)->now.sticks;
    return 0xF0 ^ sticks[0].buttons << 4 ^ sticks[1].buttons << 6;
}

void basalt_stick(BasaltRequest *r) {
    enum { MIDDLE = 128, HIGHEST = 254 };
    BasaltJoystick *joystick = poll_joystick(r->rt, r->at);
    const int axis = basalt_option(r, 0, 0);
    const BasaltStick stick = joystick->now.sticks[axis / 2];
    const int place = MIDDLE + (axis % 2 ? stick.y : stick.x);
    const bool is_plugged_in = basalt_is_watched(basalt_pc(r->rt));
    r->result = !is_plugged_in ? 0 : place < HIGHEST ? place : HIGHEST;
    joystick->read_at = axis == 0 ? joystick->sampled_at : joystick->read_at;
    joystick->sampled_at = axis == 0 ? basalt_timer(r->rt) : joystick->sampled_at;
}

static bool take_press(BasaltJoystick *joystick, int button) {
    const bool was_pressed = joystick->unread >> button & 1;
    joystick->unread &= ~(1U << button);
    return was_pressed;
}

void basalt_trigger(BasaltRequest *r) {
    BasaltJoystick *joystick = poll_joystick(r->rt, r->at);
    const int question = basalt_option(r, 0, 0);
    r->result = -(question % 2 ? (int)(joystick->down >> question / 2 & 1)
                               : take_press(joystick, question / 2));
}

void basalt_light_pen(BasaltRequest *r) {
    BasaltJoystick *joystick = poll_joystick(r->rt, r->at);
    const BasaltMode *mode = basalt_pc(r->rt)->video.mode;
    const int question = basalt_option(r, 0, 0);
    const BasaltControls *pen =
        question < 3 || question == 6 || question == 7 ? &joystick->at_touch : &joystick->now;
    const bool is_seen = basalt_pc(r->rt)->window.state != NULL;
    const int x = (int)(pen->pen_x * (float)mode->width),
              y = (int)(pen->pen_y * (float)mode->height),
              row = is_seen + y * mode->rows / mode->height, column = is_seen + x / 8,
              answers[] = {0, x, y, -(pen->pen_buttons & 1), x, y, row, column, row, column};
    r->result = question ? answers[question] : -take_press(joystick, BASALT_PEN_BUTTON);
}
