// Makes waiting take its old time, while work runs at full speed.
//
// Programs waited in empty loops, and a game ran as fast as its loop. The front end marks both. A
// round is what a program does between two polls for input, and is charged for as it runs.
#ifndef BASALT_RUNTIME_IO_PACE_H
#define BASALT_RUNTIME_IO_PACE_H

#include "runtime/core/context.h"

typedef struct BasaltOldPace {
    uint32_t statements_per_second;
    double empty_loop_seconds; // for one iteration
    bool is_measured;          // by its programs
} BasaltOldPace;

// Keeps the displays alive during a wait.
typedef void BasaltIdle(BasaltRuntime *rt, BasaltAt at);

// Takes auto, max, xt or a number. Returns false for anything else.
BASALT_RT bool basalt_read_speed(const char *text, uint32_t *speed);
BASALT_RT void basalt_start_pace(BasaltRuntime *rt, const BasaltOldPace *old, BasaltIdle *idle);
BASALT_RT void basalt_note_watcher(BasaltRuntime *rt, bool is_watched);
// A step faster, or slower if it is negative.
BASALT_RT void basalt_shift_pace(BasaltRuntime *rt, int step);
// For every statement of a program that was translated for a speed.
BASALT_RT void basalt_keep_pace(BasaltRuntime *rt, BasaltAt at);
// The old time of the delay loops that were passed over, on a machine whose programs time one to
// find its speed. It is then theirs to count.
BASALT_RT double basalt_take_skipped_time(BasaltRuntime *rt);
// What TIMER gives. On such a machine it moves by the PC's ticks, which games wait for, and a
// little more after any delay loop, so that none seems to take no time.
BASALT_RT double basalt_shown_time(BasaltRuntime *rt, double seconds);
// For each poll.
BASALT_RT void basalt_end_round(BasaltRuntime *rt, bool has_input);

// The slow ways of the next two.
BASALT_RT void basalt_charge_delay(BasaltRuntime *rt, BasaltAt at, int64_t statements);
BASALT_RT void basalt_charge_round(BasaltRuntime *rt, BasaltAt at, int64_t statements);

// One iteration of a delay loop, which has so many statements; 0 for an empty FOR.
BASALT_INLINE void basalt_dawdle(BasaltRuntime *rt, BasaltAt at, int64_t statements) {
    if (rt->is_paced)
        basalt_charge_delay(rt, at, statements);
    else
        rt->skipped_delays++;
}

// So many statements of a loop that polls. With 0, it is a poll by event traps.
BASALT_INLINE void basalt_pace_round(BasaltRuntime *rt, BasaltAt at, int64_t statements) {
    if (rt->is_in_round || (statements == 0 && rt->is_paced))
        basalt_charge_round(rt, at, statements);
}

#endif
