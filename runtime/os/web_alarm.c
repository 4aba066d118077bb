// packaging/web/worker.js is the other side of each EM_JS.
#include "runtime/os/os_alarm.h"
#include "runtime/os/os_clock.h"

#include <emscripten.h>
#include <math.h>
#include <stddef.h>

EM_JS(void, page_breathe, (void), { Module.host.breathe(); })

struct BasaltAlarm {
    volatile sig_atomic_t *flag;
    double due;
};

// A worker runs one program.
static BasaltAlarm page_alarm = {NULL, HUGE_VAL};

BasaltAlarm *basalt_os_open_alarm(volatile sig_atomic_t *flag) {
    page_alarm.flag = flag;
    return &page_alarm;
}

void basalt_os_set_alarm(BasaltAlarm *alarm, double uptime) {
    alarm->due = uptime;
}

void basalt_os_close_alarm(BasaltAlarm *alarm) {
    alarm->due = HUGE_VAL;
}

void basalt_os_breathe(void) {
    if (page_alarm.due < HUGE_VAL && basalt_os_uptime() >= page_alarm.due) {
        page_alarm.due = HUGE_VAL;
        *page_alarm.flag = 1;
    }
    page_breathe();
}
