#include <stdbool.h>
#include <stdio.h>
static bool is_broken[61];
static long ways(long stair) {
    if (stair == 0)
        return 1;
    if (stair < 0 || is_broken[stair])
        return 0;
    return ways(stair - 1) + ways(stair - 2) + ways(stair - 3);
}
int main(void) {
    long stairs;
    if (scanf("%ld", &stairs) != 1)
        return 1;
    for (int i = 11; i <= 60; i += 11)
        is_broken[i] = true;
    printf("?  %ld \n", ways(stairs));
}
