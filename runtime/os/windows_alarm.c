#include "runtime/os/os_alarm.h"
#include "runtime/os/os_clock.h"
#include "runtime/os/windows_base.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

struct BasaltAlarm {
    volatile sig_atomic_t *flag;
    HANDLE timer;
    _Atomic double due;
};

static void CALLBACK check_alarm(void *argument, BOOLEAN has_fired) {
    BasaltAlarm *alarm = argument;
    double due = alarm->due;
    if (has_fired && basalt_os_uptime() >= due &&
        atomic_compare_exchange_strong(&alarm->due, &due, HUGE_VAL))
        *alarm->flag = 1;
}

BasaltAlarm *basalt_os_open_alarm(volatile sig_atomic_t *flag) {
    BasaltAlarm *alarm = malloc(sizeof *alarm);
    if (!alarm)
        return NULL;
    alarm->flag = flag;
    alarm->due = HUGE_VAL;
    if (CreateTimerQueueTimer(&alarm->timer, NULL, check_alarm, alarm, 4, 4,
                              WT_EXECUTEINTIMERTHREAD))
        return alarm;
    free(alarm);
    return NULL;
}

void basalt_os_set_alarm(BasaltAlarm *alarm, double uptime) {
    alarm->due = uptime;
}

void basalt_os_close_alarm(BasaltAlarm *alarm) {
    DeleteTimerQueueTimer(NULL, alarm->timer,
                          INVALID_HANDLE_VALUE); // NOLINT(performance-no-int-to-ptr)
    free(alarm);
}

void basalt_os_breathe(void) {}
