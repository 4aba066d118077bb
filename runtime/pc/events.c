#include "runtime/pc/events.h"

#include "runtime/core/control.h"
#include "runtime/io/bounded.h"
#include "runtime/io/clock.h"
#include "runtime/io/trap.h"
#include "runtime/os/os_alarm.h"
#include "runtime/pc/joystick.h"
#include "runtime/pc/keyboard.h"
#include "runtime/pc/sound.h"

#include <float.h>
#include <math.h>

typedef enum BasaltSwitch { BASALT_SWITCH_OFF, BASALT_SWITCH_ON, BASALT_SWITCH_STOP } BasaltSwitch;

enum {
    BASALT_TIMER_EVENT = BASALT_TRAPPED_KEYS,
    BASALT_PLAY_EVENT,
    BASALT_BUTTON_EVENT,
    BASALT_EVENT_COUNT = BASALT_BUTTON_EVENT + BASALT_BUTTON_COUNT
};

typedef struct BasaltEvent {
    BasaltSwitch state;
    int32_t line;
    bool is_due;
    size_t depth; // of GOSUBs while its handler runs, else 0
} BasaltEvent;

typedef struct BasaltEvents {
    BasaltEvent all[BASALT_EVENT_COUNT];
    double period, next_tick;
    int low_water, notes_before;
    BasaltAlarm *alarm; // NULL until it is needed
} BasaltEvents;

static void release_events(BasaltRuntime *rt, void *state) {
    const BasaltEvents *events = state;
    rt->has_alarm = false;
    if (events->alarm)
        basalt_os_close_alarm(events->alarm);
}

static BasaltEvents *events_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltEvents),
                                            .release = release_events};
    return basalt_part(rt, BASALT_OWNER_EVENTS, &lifetime);
}

static void notice_events(BasaltRuntime *rt, BasaltEvents *events) {
    BasaltKeyboard *keyboard = basalt_keyboard(rt);
    const double now = basalt_timer(rt);
    const int notes = basalt_notes_queued(rt, 0);
    uint64_t happened = keyboard->struck | (uint64_t)basalt_struck_buttons(rt)
                                               << BASALT_BUTTON_EVENT;
    if (events->period > 0 && now >= events->next_tick) {
        events->next_tick = now + events->period;
        happened |= UINT64_C(1) << BASALT_TIMER_EVENT;
    }
    if (notes < events->low_water && events->notes_before >= events->low_water)
        happened |= UINT64_C(1) << BASALT_PLAY_EVENT;
    events->notes_before = notes;
    keyboard->struck = 0;
    for (int i = 0; i < BASALT_EVENT_COUNT; i++)
        events->all[i].is_due |= happened >> i & 1 && events->all[i].state != BASALT_SWITCH_OFF;
}

// A display must be asked for its keys, and the notes be counted, as often as a PC's clock ticked.
static void set_alarm(BasaltRuntime *rt, BasaltEvents *events) {
    const bool must_look = basalt_is_watched(basalt_pc(rt)) || events->notes_before > 0,
               has_timer =
                   events->period > 0 && events->all[BASALT_TIMER_EVENT].state != BASALT_SWITCH_OFF;
    const double due = fmin(must_look ? basalt_timer(rt) + 0.02 : HUGE_VAL,
                            has_timer ? events->next_tick : HUGE_VAL);
    if (!events->alarm && due < HUGE_VAL)
        events->alarm = basalt_os_open_alarm(&rt->is_alerted);
    rt->has_alarm = due < HUGE_VAL;
    if (events->alarm)
        basalt_os_set_alarm(events->alarm, due);
    else if (due < HUGE_VAL)
        rt->is_alerted = true;
}

static size_t open_gosubs(const BasaltRuntime *rt, int64_t depth) {
    return depth == BASALT_DEPTH_OF_FRAMES ? rt->control.open_gosubs : (size_t)depth;
}

void basalt_end_event(BasaltRuntime *rt, int64_t depth) {
    BasaltEvents *events = events_of(rt);
    for (BasaltEvent *event = events->all; event < events->all + BASALT_EVENT_COUNT; event++) {
        event->depth = open_gosubs(rt, depth) < event->depth ? 0 : event->depth;
        if (event->is_due)
            rt->is_alerted = true;
    }
}

int64_t basalt_due_event(BasaltRuntime *rt, BasaltAt at, int64_t depth) {
    BasaltEvents *events = events_of(rt);
    basalt_end_event(rt, depth);
    basalt_gather_keys(rt, at, 0);
    rt->is_alerted = false;
    notice_events(rt, events);
    set_alarm(rt, events);
    for (BasaltEvent *event = events->all;
         event < events->all + BASALT_EVENT_COUNT && !basalt_is_handling(rt); event++)
        if (event->is_due && event->state == BASALT_SWITCH_ON && event->line && event->depth == 0) {
            event->is_due = false;
            event->depth = open_gosubs(rt, depth) + 1;
            return event->line;
        }
    return 0;
}

static BasaltEvent *event_named(const BasaltRequest *r, int number) {
    const int indexes[] = {[BASALT_EVENT_KEY] = number - 1,
                           [BASALT_EVENT_TIMER] = BASALT_TIMER_EVENT,
                           [BASALT_EVENT_PLAY] = BASALT_PLAY_EVENT,
                           [BASALT_EVENT_STRIG] = BASALT_BUTTON_EVENT + number / 2,
                           [BASALT_EVENT_PEN] = BASALT_EVENT_COUNT - 1};
    const int kind = basalt_option(r, 0, 0);
    return kind == BASALT_EVENT_COM ? NULL : &events_of(r->rt)->all[indexes[kind]];
}

void basalt_on_event(BasaltRequest *r) {
    BasaltEvents *events = events_of(r->rt);
    const double number = basalt_given(r, 1) ? r->slots[1].number : 0;
    if (basalt_option(r, 0, 0) != BASALT_EVENT_TIMER)
        basalt_round_to_short(r->rt, r->at, number);
    const double lowest[] = {1, DBL_MIN, 1, 0, 0, 1},
                 highest[] = {basalt_last_trapped_key(r->rt), 86400, 32, 6, 0, 2};
    const int kind = basalt_option(r, 0, 0);
    basalt_require(r,
                   number >= lowest[kind] && number <= highest[kind] &&
                       (kind != BASALT_EVENT_STRIG || (int)number % 2 == 0),
                   "the number is out of range");
    BasaltEvent *event = event_named(r, (int)(number + 0.5));
    if (event)
        event->line = basalt_option(r, 2, 0);
    r->rt->is_alerted = true;
    if (event == &events->all[BASALT_TIMER_EVENT]) {
        events->period = number;
        events->next_tick = basalt_timer(r->rt) + number;
    } else if (event == &events->all[BASALT_PLAY_EVENT]) {
        events->low_water = (int)number;
    }
}

static const BasaltEvent *switch_event(const BasaltRequest *r, int index) {
    BasaltEvent *event = &events_of(r->rt)->all[index];
    event->state = (BasaltSwitch)basalt_option(r, 2, 0);
    event->is_due &= event->state != BASALT_SWITCH_OFF;
    r->rt->is_alerted = true;
    return event;
}

void basalt_switch_timer(BasaltRequest *r) {
    BasaltEvents *events = events_of(r->rt);
    // What passed while it was off does not count.
    if (events->all[BASALT_TIMER_EVENT].state == BASALT_SWITCH_OFF &&
        events->next_tick <= basalt_timer(r->rt))
        events->next_tick = basalt_timer(r->rt) + events->period;
    switch_event(r, BASALT_TIMER_EVENT);
}

void basalt_switch_play(BasaltRequest *r) {
    switch_event(r, BASALT_PLAY_EVENT);
}

// On a later PC, key 0 stands for all that have handlers.
void basalt_switch_key(BasaltRequest *r) {
    const int chosen = basalt_option(r, 1, 0);
    basalt_require(r, chosen <= basalt_last_trapped_key(r->rt), "there is no key with that number");
    for (int key = 0; key < BASALT_TRAPPED_KEYS; key++) {
        if (chosen ? key + 1 != chosen
                   : !r->rt->image->rules.has_later_screen || !events_of(r->rt)->all[key].line)
            continue;
        const BasaltEvent *event = switch_event(r, key);
        BasaltKeyboard *keyboard = basalt_keyboard(r->rt);
        keyboard->trapped = (keyboard->trapped & ~(1U << key)) |
                            (uint32_t)(event->state != BASALT_SWITCH_OFF) << key;
        basalt_watched_pc(r->rt);
    }
}

// With no number it does nothing, as on a PC.
void basalt_switch_trigger(BasaltRequest *r) {
    if (!basalt_given(r, 0))
        return;
    basalt_require(r, basalt_option(r, 0, 0) % 2 == 0, "the triggers are 0, 2, 4 and 6");
    notice_events(r->rt, events_of(r->rt)); // what was pressed while it was off does not count
    switch_event(r, BASALT_BUTTON_EVENT + basalt_option(r, 0, 0) / 2);
    basalt_watched_pc(r->rt);
}

void basalt_switch_pen(BasaltRequest *r) {
    notice_events(r->rt, events_of(r->rt));
    switch_event(r, BASALT_EVENT_COUNT - 1);
}
