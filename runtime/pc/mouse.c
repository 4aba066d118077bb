#include "runtime/pc/mouse.h"

#include "runtime/io/pace.h"
#include "runtime/pc/keyboard.h"
#include "runtime/pc/pc.h"
#include "runtime/values/whole.h"

enum { BASALT_AX, BASALT_BX, BASALT_CX, BASALT_DX, BASALT_REGISTER_COUNT };

typedef enum BasaltMouseCall {
    BASALT_MOUSE_RESET,
    BASALT_MOUSE_STATE = 3,
    BASALT_MOUSE_MOVE,
    BASALT_MOUSE_PRESSES,
    BASALT_MOUSE_RELEASES,
    BASALT_MOUSE_ACROSS,
    BASALT_MOUSE_DOWN,
    BASALT_MOUSE_MOTION = 11,
    BASALT_MOUSE_SOFT_RESET = 0x21
} BasaltMouseCall;

typedef struct BasaltClicks {
    int count, place[2];
} BasaltClicks;

// Each pair is across and down.
typedef struct BasaltMouse {
    int registers[BASALT_REGISTER_COUNT];
    int place[2], lowest[2], highest[2], counted[2];
    float pointer[2]; // as the display last gave it
    int buttons;
    BasaltClicks clicks[2][2]; // the presses and the releases of each button
} BasaltMouse;

static void start_mouse(BasaltRuntime *rt, void *state) {
    const int height =
        basalt_is_graphic(&basalt_pc(rt)->video) ? basalt_pc(rt)->video.mode->height : 200;
    *(BasaltMouse *)state = (BasaltMouse){.place = {320, height / 2},
                                          .highest = {INT16_MAX, INT16_MAX},
                                          .counted = {320, height / 2}};
}

static BasaltMouse *mouse_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltMouse), .start = start_mouse};
    return basalt_part(rt, BASALT_OWNER_MOUSE, &lifetime);
}

// The driver's screen is always 640 wide, and in text a cell is 8 by 8.
static void follow_pointer(BasaltMouse *mouse, const BasaltVideo *video,
                           const BasaltControls *controls) {
    const float pointer[] = {controls->pen_x, controls->pen_y};
    const bool is_graphic = basalt_is_graphic(video),
               has_moved = pointer[0] != mouse->pointer[0] || pointer[1] != mouse->pointer[1];
    const int sizes[] = {640, is_graphic ? video->mode->height : 8 * video->rows};
    for (int axis = 0; axis < 2; axis++) {
        int place = has_moved ? (int)(pointer[axis] * (float)sizes[axis]) : mouse->place[axis];
        place =
            (int)basalt_whole_min(place, basalt_whole_min(mouse->highest[axis], sizes[axis] - 1));
        mouse->place[axis] =
            (int)basalt_whole_max(place, mouse->lowest[axis]) & (is_graphic ? ~0 : ~7);
        mouse->pointer[axis] = pointer[axis];
    }
    for (int button = 0; button < 2; button++)
        if ((mouse->buttons ^ controls->pen_buttons) >> button & 1) {
            BasaltClicks *clicks = &mouse->clicks[mouse->buttons >> button & 1][button];
            *clicks = (BasaltClicks){clicks->count + 1, {mouse->place[0], mouse->place[1]}};
        }
    mouse->buttons = controls->pen_buttons;
}

static void sample_mouse(const BasaltRequest *r, BasaltMouse *mouse) {
    BasaltPc *pc = basalt_pc(r->rt);
    basalt_glance_at_keys(r->rt, r->at);
    basalt_end_round(r->rt, false);
    const BasaltControls controls = pc->window.state
                                        ? pc->window.display->controls(pc->window.state)
                                        : (BasaltControls){.pen_x = 0};
    follow_pointer(mouse, &pc->video, &controls);
}

// A window has its own pointer, so the calls that show, hide or shape one have nothing to do.
static void serve_mouse(BasaltMouse *mouse, int *registers) {
    const int call = registers[BASALT_AX], axis = call == BASALT_MOUSE_DOWN;
    BasaltClicks *clicks = &mouse->clicks[call == BASALT_MOUSE_RELEASES][registers[BASALT_BX] & 1];
    for (int i = 0; i < 2; i++) {
        int *coordinate = &registers[BASALT_CX + i];
        if (call == BASALT_MOUSE_MOVE)
            mouse->counted[i] = mouse->place[i] = *coordinate;
        else if (call == BASALT_MOUSE_STATE || call == BASALT_MOUSE_MOTION)
            *coordinate = mouse->place[i] - (call == BASALT_MOUSE_MOTION ? mouse->counted[i] : 0);
        else if (call == BASALT_MOUSE_PRESSES || call == BASALT_MOUSE_RELEASES)
            *coordinate = clicks->place[i];
        mouse->counted[i] = call == BASALT_MOUSE_MOTION ? mouse->place[i] : mouse->counted[i];
    }
    if (call == BASALT_MOUSE_STATE) {
        registers[BASALT_BX] = mouse->buttons;
    } else if (call == BASALT_MOUSE_PRESSES || call == BASALT_MOUSE_RELEASES) {
        registers[BASALT_AX] = mouse->buttons;
        registers[BASALT_BX] = clicks->count;
        clicks->count = 0;
    } else if (call == BASALT_MOUSE_ACROSS || call == BASALT_MOUSE_DOWN) {
        mouse->lowest[axis] = (int)basalt_whole_min(registers[BASALT_CX], registers[BASALT_DX]);
        mouse->highest[axis] = (int)basalt_whole_max(registers[BASALT_CX], registers[BASALT_DX]);
    }
}

void basalt_interrupt_mouse(BasaltRequest *r) {
    enum { MOUSE_INTERRUPT = 0x33 };
    const int call = basalt_option(r, 1, 0);
    const bool resets = call == BASALT_MOUSE_RESET || call == BASALT_MOUSE_SOFT_RESET;
    if (basalt_option(r, 0, 0) != MOUSE_INTERRUPT)
        basalt_fail(r->rt, r->at, BASALT_FAULT_ADVANCED,
                    "the only interrupt that Basalt has is the mouse's, &H33, not &H%X",
                    (unsigned)basalt_option(r, 0, 0) & UINT16_MAX);
    if (resets)
        basalt_drop_part(r->rt, BASALT_OWNER_MOUSE);
    r->rt->settings.wants_window |= basalt_is_attended(r->rt); // a terminal has no pointer
    BasaltMouse *mouse = mouse_of(r->rt);
    sample_mouse(r, mouse);
    for (int i = 0; i < BASALT_REGISTER_COUNT; i++)
        mouse->registers[i] = basalt_option(r, i + 1, 0);
    serve_mouse(mouse, mouse->registers);
    if (resets) {
        mouse->registers[BASALT_AX] = -1;
        mouse->registers[BASALT_BX] = 2;
    }
}

void basalt_mouse_register(BasaltRequest *r) {
    r->result = (int16_t)mouse_of(r->rt)->registers[basalt_option(r, 0, 0)];
}
