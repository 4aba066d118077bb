#include "runtime/os/os_clock.h"

#include <windows.h>

double basalt_os_uptime(void) {
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return (double)ticks.QuadPart / (double)rate.QuadPart;
}

// Windows counts tenths of a microsecond from 1601.
double basalt_os_date(void) {
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return (double)((uint64_t)now.dwHighDateTime << 32 | now.dwLowDateTime) / 1e7 - 11644473600.0;
}

struct tm basalt_os_local_time(time_t moment) {
    struct tm local = {0};
    localtime_s(&local, &moment);
    return local;
}

void basalt_os_sleep(double seconds) {
    Sleep((DWORD)(seconds * 1000));
}
