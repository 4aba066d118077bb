// A clock that sets a flag, from a thread of its own.
#ifndef BASALT_RUNTIME_OS_OS_ALARM_H
#define BASALT_RUNTIME_OS_OS_ALARM_H

#include "runtime/core/base.h"

#include <signal.h>

typedef struct BasaltAlarm BasaltAlarm;

// Returns NULL if the system has no thread to spare.
BASALT_RT BasaltAlarm *basalt_os_open_alarm(volatile sig_atomic_t *flag);
// It goes off once, at this basalt_os_uptime or a few milliseconds later.
BASALT_RT void basalt_os_set_alarm(BasaltAlarm *alarm, double uptime);
BASALT_RT void basalt_os_close_alarm(BasaltAlarm *alarm);

// A page has no threads, so there every loop calls this now and then, to do their work: it sets the
// alarm off, shows the screen and saves the files.
BASALT_RT void basalt_os_breathe(void);

enum { BASALT_ROUNDS_PER_BREATH = 2048 };

BASALT_INLINE void basalt_count_round(uint32_t *rounds) {
    if (BASALT_RARELY(++*rounds % BASALT_ROUNDS_PER_BREATH == 0))
        basalt_os_breathe();
}

#endif
