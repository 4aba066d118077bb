#include "runtime/io/clock.h"

#include "runtime/io/print.h"

#include <time.h>

double basalt_timer(BasaltRuntime *rt) {
    (void)rt;
#if defined(_WIN32)
    return (double)clock() / CLOCKS_PER_SEC;
#else
    struct timespec now = {0, 0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
#endif
}

int32_t basalt_time(BasaltRuntime *rt) {
    (void)rt;
    const time_t now = time(NULL);
    struct tm local = {0};
#if defined(_WIN32)
    localtime_s(&local, &now);
#else
    localtime_r(&now, &local);
#endif
    return local.tm_hour * 3600 + local.tm_min * 60 + local.tm_sec;
}

void basalt_sleep(double seconds) {
#if defined(_WIN32)
    __declspec(dllimport) void __stdcall Sleep(unsigned long milliseconds);
    Sleep((unsigned long)(seconds * 1000));
#else
    const struct timespec span = {0, (long)(seconds * 1e9)};
    nanosleep(&span, NULL);
#endif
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
        basalt_poll(rt, at);
        basalt_sleep(left < slice ? left : slice);
    }
}
