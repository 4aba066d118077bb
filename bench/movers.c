#include <stdio.h>
static long town[42][42], seed = 1;
static long draw(long choices) {
    seed = seed * 16807 % 2147483647;
    return seed % choices;
}
static long neighbours_like(long x, long y) {
    long alike = -1;
    for (long i = -1; i <= 1; i++)
        for (long j = -1; j <= 1; j++)
            if (town[x + i][y + j] == town[x][y])
                alike++;
    return alike;
}
int main(void) {
    long looks, moves = 0;
    if (scanf("%ld", &looks) != 1)
        return 1;
    for (int x = 1; x <= 40; x++)
        for (int y = 1; y <= 40; y++)
            town[x][y] = draw(3);
    for (long look = 0; look < looks; look++) {
        const long x = draw(40) + 1, y = draw(40) + 1;
        if (town[x][y] == 0 || neighbours_like(x, y) >= 6)
            continue;
        const long new_x = draw(40) + 1, new_y = draw(40) + 1;
        if (town[new_x][new_y] == 0) {
            town[new_x][new_y] = town[x][y];
            town[x][y] = 0;
            moves++;
        }
    }
    printf("?  %ld \n", moves);
}
