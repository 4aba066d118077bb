#include <stdio.h>
#include <stdlib.h>
static long x, y, east = 1, north, furthest;
static void curve(long order, long turn) {
    if (order == 0) {
        x += east;
        y += north;
        if (labs(x) + labs(y) > furthest)
            furthest = labs(x) + labs(y);
        return;
    }
    curve(order - 1, 1);
    const long was_east = east;
    east = -turn * north;
    north = turn * was_east;
    curve(order - 1, -1);
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    curve(n, 1);
    printf("? % ld % ld  %ld \n", x, y, furthest);
}
