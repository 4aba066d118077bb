#include "runtime/os/os_clock.h"

static double read_clock(clockid_t clock) {
    struct timespec now = {0, 0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double basalt_os_uptime(void) {
    return read_clock(CLOCK_MONOTONIC);
}

double basalt_os_date(void) {
    return read_clock(CLOCK_REALTIME);
}

struct tm basalt_os_local_time(time_t moment) {
    struct tm local = {0};
    localtime_r(&moment, &local);
    return local;
}

void basalt_os_sleep(double seconds) {
    const struct timespec span = {0, (long)(seconds * 1e9)};
    nanosleep(&span, NULL);
}
