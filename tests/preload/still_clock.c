// A clock that moves only when the program sleeps, and a microsecond at each look. It starts at
// midnight.
#include <time.h>

static long long nanoseconds = 86400000000000LL;

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's are reserved
int clock_gettime(clockid_t clock, struct timespec *now) {
    (void)clock;
    nanoseconds += 1000;
    *now = (struct timespec){nanoseconds / 1000000000, nanoseconds % 1000000000};
    return 0;
}

int nanosleep(const struct timespec *span, struct timespec *left) {
    (void)left;
    nanoseconds += span->tv_sec * 1000000000LL + span->tv_nsec;
    return 0;
}

// NOLINTEND(readability-inconsistent-declaration-parameter-name)
