#include <stdio.h>
static int n, solutions, column[20], rising[40], falling[40];
static void place(int r) {
    if (r == n) {
        solutions++;
        return;
    }
    for (int c = 0; c < n; c++) {
        if (column[c] + rising[r + c] + falling[20 + r - c])
            continue;
        column[c] = rising[r + c] = falling[20 + r - c] = 1;
        place(r + 1);
        column[c] = rising[r + c] = falling[20 + r - c] = 0;
    }
}
int main(void) {
    if (scanf("%d", &n) != 1)
        return 1;
    place(0);
    printf("? %d\n", solutions);
}
