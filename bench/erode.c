#include <stdbool.h>
#include <stdio.h>
static long height[42][42], seed = 1, x, y;
static long draw(long count) {
    return (seed = seed * 16807 % 2147483647) % count;
}
static bool run_down(void) {
    long u = x, v = y;
    for (long i = x - 1; i <= x + 1; i++)
        for (long j = y - 1; j <= y + 1; j++)
            if (height[i][j] < height[u][v])
                u = i, v = j;
    const bool moves = u != x || v != y;
    x = u, y = v;
    return moves;
}
int main(void) {
    long drops, steps = 0;
    if (scanf("%ld", &drops) != 1)
        return 1;
    for (long i = 0; i <= 41; i++)
        for (long j = 0; j <= 41; j++) {
            height[i][j] = i * 40 + draw(50);
            if (i == 0 || j == 0 || i == 41 || j == 41)
                height[i][j] = 1000000000;
        }
    for (; drops > 0; drops--) {
        x = draw(40) + 1;
        y = draw(40) + 1;
        height[x][y]--;
        while (run_down())
            steps++;
        height[x][y]++;
    }
    printf("?  %ld \n", steps);
}
