#include <stdio.h>
static long grains[52][52], due_x[5001], due_y[5001], due, seed = 1;
static long place(void) {
    seed = seed * 16807 % 2147483647;
    return seed % 50 + 1;
}
static void drop(long x, long y) {
    if (x < 1 || x > 50 || y < 1 || y > 50 || ++grains[x][y] != 4)
        return;
    due++;
    due_x[due] = x;
    due_y[due] = y;
}
int main(void) {
    long n, falls = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    while (n--) {
        const long row = place();
        drop(row, place());
        while (due > 0) {
            const long x = due_x[due], y = due_y[due];
            due--;
            grains[x][y] -= 4;
            falls++;
            drop(x - 1, y);
            drop(x + 1, y);
            drop(x, y - 1);
            drop(x, y + 1);
        }
    }
    printf("?  %ld \n", falls);
}
