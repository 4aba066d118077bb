#include "runtime/io/clock.h"

#include "runtime/io/print.h"
#include "runtime/os/os_clock.h"

#include <time.h>

double basalt_timer(BasaltRuntime *rt) {
    (void)rt;
    return basalt_os_uptime();
}

int32_t basalt_time(BasaltRuntime *rt) {
    (void)rt;
    const struct tm local = basalt_os_local_time(time(NULL));
    return local.tm_hour * 3600 + local.tm_min * 60 + local.tm_sec;
}

// Sleeps in slices, because another thread cannot cut a sleep short.
void basalt_nap(BasaltRuntime *rt, BasaltAt at, int64_t milliseconds) {
    const double slice = 0.05;
    basalt_flush(rt);
    const double end = basalt_timer(rt) + (double)milliseconds / 1000;
    for (;;) {
        if (basalt_diversion(rt)->show)
            basalt_diversion(rt)->show(rt);
        const double left = end - basalt_timer(rt);
        if (left <= 0)
            return;
        basalt_poll(rt, at, left < slice ? left : slice);
        basalt_os_sleep(left < slice ? left : slice);
    }
}
