#include <stdio.h>
static int cells[256 * 256];
int main(void) {
    int n, x = 0, y = 0, u = 1, v = 0, black = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        int *cell = &cells[y * 256 + x], t = u;
        if (*cell)
            u = v, v = -t, black--;
        else
            u = -v, v = t, black++;
        *cell = 1 - *cell;
        x = (x + u) & 255;
        y = (y + v) & 255;
    }
    printf("? %d\n", black);
}
