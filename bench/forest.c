#include <stdio.h>
enum { WIDTH = 60, BARE = 0, TREE, FIRE };
static long now[WIDTH + 2][WIDTH + 2], next[WIDTH + 2][WIDTH + 2], seed = 1, burnt;
static double draw(void) {
    seed = seed * 16807 % 2147483647;
    return (double)seed / 2147483647;
}
static long fate(int x, int y) {
    if (now[x][y] == BARE)
        return draw() < .02 ? TREE : BARE;
    if (now[x][y] == FIRE) {
        burnt++;
        return BARE;
    }
    if (now[x - 1][y] == FIRE || now[x + 1][y] == FIRE || now[x][y - 1] == FIRE ||
        now[x][y + 1] == FIRE)
        return FIRE;
    return draw() > .0001 ? TREE : FIRE;
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        for (int x = 1; x <= WIDTH; x++)
            for (int y = 1; y <= WIDTH; y++)
                next[x][y] = fate(x, y);
        for (int x = 1; x <= WIDTH; x++)
            for (int y = 1; y <= WIDTH; y++)
                now[x][y] = next[x][y];
    }
    printf("?  %ld \n", burnt);
}
