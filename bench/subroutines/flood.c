#include <stdio.h>
static int grid[62][62];
static void fill(long y, long x) {
    if (grid[y][x] != 1)
        return;
    grid[y][x] = 2;
    fill(y, x + 1);
    fill(y, x - 1);
    fill(y + 1, x);
    fill(y - 1, x);
}
int main(void) {
    long n, seed = 1, islands = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    while (n--) {
        for (long y = 1; y <= 60; y++)
            for (long x = 1; x <= 60; x++)
                grid[y][x] = (seed = (seed * 75 + 74) % 65537) < 33000;
        for (long y = 1; y <= 60; y++)
            for (long x = 1; x <= 60; x++)
                if (grid[y][x] == 1) {
                    islands++;
                    fill(y, x);
                }
    }
    printf("?  %ld \n", islands);
}
