#include <stdio.h>
#include <stdlib.h>
static const char *next;
static long x, y, east = 1, north, strides;
static long read_count(void) {
    long count = 0;
    while (*next >= '0' && *next <= '9')
        count = count * 10 + *next++ - '0';
    return count ? count : 1;
}
static void turn(long times, long sense) {
    for (long i = 0; i < times; i++) {
        const long was = east;
        east = -sense * north;
        north = sense * was;
    }
}
static void obey(void) {
    for (;;) {
        long count = read_count();
        const char order = *next++;
        if (order == '\0' || order == ']')
            return;
        if (order == 'F') {
            x += count * east;
            y += count * north;
            strides += count;
        }
        if (order == 'L')
            turn(count, 1);
        if (order == 'R')
            turn(count, -1);
        if (order != '[')
            continue;
        for (const char *body = next; count > 0; count--) {
            next = body;
            obey();
        }
    }
}
int main(void) {
    long runs;
    if (scanf("%ld", &runs) != 1)
        return 1;
    for (long i = 0; i < runs; i++) {
        next = "3[2F R 2[F L 3F R] 12F] L 2[4F 2R F]";
        obey();
    }
    printf("?  %ld  %ld  %ld \n", labs(x), labs(y), strides);
}
