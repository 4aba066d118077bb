#include <stdio.h>
static long votes[42][42], seed = 1;
static double draw(void) {
    seed = seed * 16807 % 2147483647;
    return (double)seed / 2147483647;
}
static long changes_side(long x, long y) {
    long lead = -votes[x][y];
    for (long i = x - 1; i <= x + 1; i++)
        for (long j = y - 1; j <= y + 1; j++)
            lead += votes[i][j];
    if (lead == 0)
        return 0;
    const long side = (lead > 0) == (draw() < .1) ? -1 : 1;
    if (votes[x][y] == side)
        return 0;
    votes[x][y] = side;
    return 1;
}
int main(void) {
    long n, changes = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long x = 1; x <= 40; x++)
        for (long y = 1; y <= 40; y++)
            votes[x][y] = draw() > .5 ? 1 : -1;
    while (n--) {
        const long x = (long)(draw() * 40) + 1, y = (long)(draw() * 40) + 1;
        changes += changes_side(x, y);
    }
    printf("?  %ld \n", changes);
}
