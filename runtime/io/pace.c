#include "runtime/io/pace.h"

#include "runtime/core/report.h"
#include "runtime/io/clock.h"
#include "runtime/io/print.h"
#include "runtime/os/os_clock.h"

#include <stdlib.h>
#include <string.h>

// In statements. A longer round is work, and not a game's frame. A shorter one only waits for a
// key.
enum { BASALT_LONGEST_ROUND = 1000, BASALT_SHORTEST_FRAME = 12, BASALT_PC_SPEED = 500 };

typedef struct BasaltPace {
    uint32_t speed; // as in BasaltSettings
    BasaltOldPace old;
    BasaltIdle *idle;
    double factor; // that the keys have set
    double due, shown;
    bool has_delayed;              // since the time was shown
    int64_t spent, allowed, usual; // statements, in this round and in those without input
    bool is_free;                  // the last round was too long, so this one is only measured
} BasaltPace;

bool basalt_read_speed(const char *text, uint32_t *speed) {
    const BasaltText word = {text, strlen(text)};
    char *end = NULL;
    const long long number = strtoll(text, &end, 10);
    if (basalt_is_word(word, "AUTO"))
        *speed = BASALT_AUTOMATIC_SPEED;
    else if (basalt_is_word(word, "MAX"))
        *speed = BASALT_FULL_SPEED;
    else if (basalt_is_word(word, "XT"))
        *speed = BASALT_PC_SPEED;
    else if (!*end && number > 0 && number < BASALT_FULL_SPEED)
        *speed = (uint32_t)number;
    else
        return false;
    return true;
}

static void set_pace_up(BasaltRuntime *rt, void *state) {
    BasaltPace *pace = state;
    const char *text = rt->settings.heeds_speed_variable ? getenv("BASALT_SPEED") : NULL;
    *pace = (BasaltPace){.speed = rt->settings.speed, .factor = 1};
    if (text && *text && !basalt_read_speed(text, &pace->speed))
        basalt_note(rt, "BASALT_SPEED takes auto, max, xt or a number, so it is ignored");
}

static BasaltPace *pace_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltPace), .start = set_pace_up};
    return basalt_part(rt, BASALT_OWNER_PACE, &lifetime);
}

void basalt_start_pace(BasaltRuntime *rt, const BasaltOldPace *old, BasaltIdle *idle) {
    BasaltPace *pace = pace_of(rt);
    pace->old = *old;
    pace->idle = idle;
    basalt_note_watcher(rt, rt->is_paced);
}

void basalt_note_watcher(BasaltRuntime *rt, bool is_watched) {
    const BasaltPace *pace = rt->parts[BASALT_OWNER_PACE].state;
    rt->is_paced = pace && (is_watched || basalt_is_set_speed(pace->speed));
    rt->is_in_round = false;
}

double basalt_take_skipped_time(BasaltRuntime *rt) {
    BasaltPace *pace = rt->parts[BASALT_OWNER_PACE].state;
    if (pace)
        pace->has_delayed |= rt->skipped_delays > 0;
    const double seconds = pace && pace->old.is_measured
                               ? (double)rt->skipped_delays * pace->old.empty_loop_seconds
                               : 0;
    rt->skipped_delays = 0;
    return seconds;
}

double basalt_shown_time(BasaltRuntime *rt, double seconds) {
    const double ticks_per_second = 18.2065, nudge = 0.01;
    BasaltPace *pace = rt->parts[BASALT_OWNER_PACE].state;
    if (!pace || !pace->old.is_measured)
        return (double)(int64_t)(seconds * 100) / 100;
    const double tick = (double)(int64_t)(seconds * ticks_per_second) / ticks_per_second;
    if (tick > pace->shown || tick < pace->shown - 1) // the second at midnight
        pace->shown = tick;
    else if (pace->has_delayed && pace->shown < seconds + 5 * nudge)
        pace->shown += nudge;
    pace->has_delayed = false;
    return pace->shown;
}

void basalt_shift_pace(BasaltRuntime *rt, int step) {
    double *factor = &pace_of(rt)->factor;
    if (step > 0 ? *factor < 1e6 : *factor > 0.02)
        *factor *= step > 0 ? 1.25 : 0.8;
}

// After another wait, as at INPUT, the run does not hurry to catch up.
static void take_time(BasaltRuntime *rt, BasaltAt at, BasaltPace *pace, double seconds) {
    const double slice = 0.01, shortest_sleep = 0.002, now = basalt_timer(rt);
    pace->due = (pace->due < now - 0.05 ? now : pace->due) + seconds / pace->factor;
    while (pace->due - basalt_timer(rt) > shortest_sleep) {
        basalt_flush(rt);
        if (pace->idle)
            pace->idle(rt, at);
        else if (basalt_diversion(rt)->show)
            basalt_diversion(rt)->show(rt);
        const double left = pace->due - basalt_timer(rt), span = left < slice ? left : slice;
        basalt_poll(rt, at, span > 0 ? span : 0);
        basalt_os_sleep(span > 0 ? span : 0);
    }
}

static void take_statements(BasaltRuntime *rt, BasaltAt at, BasaltPace *pace, double count) {
    if (pace->speed != BASALT_FULL_SPEED)
        take_time(rt, at, pace,
                  count / (pace->speed ? pace->speed : pace->old.statements_per_second));
}

void basalt_keep_pace(BasaltRuntime *rt, BasaltAt at) {
    if (basalt_is_set_speed(pace_of(rt)->speed))
        take_statements(rt, at, pace_of(rt), 1);
}

void basalt_charge_delay(BasaltRuntime *rt, BasaltAt at, int64_t statements) {
    BasaltPace *pace = pace_of(rt);
    rt->skipped_delays += pace->speed == BASALT_FULL_SPEED;
    pace->has_delayed = true;
    take_statements(rt, at, pace,
                    statements ? (double)statements
                               : pace->old.empty_loop_seconds * pace->old.statements_per_second);
}

// What a key starts at a menu is work. In a game it is part of a frame.
void basalt_end_round(BasaltRuntime *rt, bool has_input) {
    BasaltPace *pace = pace_of(rt);
    pace->is_free = !rt->is_in_round;
    if (!has_input && !pace->is_free)
        pace->usual = pace->spent > pace->usual / 2 ? pace->spent : pace->usual / 2;
    pace->allowed = has_input && pace->usual < BASALT_SHORTEST_FRAME ? BASALT_SHORTEST_FRAME
                                                                     : BASALT_LONGEST_ROUND;
    pace->spent = 0;
    rt->is_in_round = rt->is_paced;
}

void basalt_charge_round(BasaltRuntime *rt, BasaltAt at, int64_t statements) {
    BasaltPace *pace = pace_of(rt);
    pace->spent += statements;
    if (statements == 0)
        basalt_end_round(rt, false);
    else if (pace->spent > pace->allowed)
        rt->is_in_round = false;
    else if (pace->speed == BASALT_FULL_SPEED && pace->usual < BASALT_SHORTEST_FRAME)
        take_time(rt, at, pace, 1e-4); // so that a wait for a key leaves the processor alone
    else if (!pace->is_free)
        take_statements(rt, at, pace, (double)statements);
}
