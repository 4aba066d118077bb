#include <stdio.h>
static unsigned char screen[200][640];
static void add_grain(int x, int y) {
    screen[y][x] = screen[y][x] < 15 ? screen[y][x] + 1 : 15;
}
int main(void) {
    int n, topples = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int t = 1; t <= n; t++) {
        screen[100][80 + t % 40] = 15;
        for (int y = 20; y <= 180; y++)
            for (int x = 20; x <= 180; x++)
                if (screen[y][x] > 3) {
                    screen[y][x] -= 4;
                    add_grain(x - 1, y);
                    add_grain(x + 1, y);
                    add_grain(x, y - 1);
                    add_grain(x, y + 1);
                    topples++;
                }
    }
    printf("? \n%8d\n", topples);
}
