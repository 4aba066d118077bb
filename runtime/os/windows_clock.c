#include "runtime/os/os_clock.h"
#include "runtime/os/windows_base.h"

double basalt_os_uptime(void) {
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return (double)ticks.QuadPart / (double)rate.QuadPart;
}

double basalt_os_date(void) {
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return basalt_seconds_since_1970(now);
}

struct tm basalt_os_local_time(time_t moment) {
    struct tm local = {0};
    localtime_s(&local, &moment);
    return local;
}

void basalt_os_sleep(double seconds) {
    Sleep((DWORD)(seconds * 1000));
}
