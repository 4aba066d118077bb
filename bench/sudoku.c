#include <stdio.h>
static int grid[81], row[9][10], column[9][10], box[9][10];
int main(void) {
    long n, tries = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (int p = 0; n > 0;) {
        int y = p / 9, x = p % 9, z = y / 3 * 3 + x / 3, v = grid[p];
        if (v > 0)
            row[y][v] = column[x][v] = box[z][v] = 0;
        do
            v++, tries++;
        while (v <= 9 && row[y][v] + column[x][v] + box[z][v]);
        if (v > 9) {
            tries--;
            grid[p--] = 0;
            continue;
        }
        grid[p] = v;
        row[y][v] = column[x][v] = box[z][v] = 1;
        if (p < 80)
            p++;
        else
            n--;
    }
    printf("?  %ld \n", tries);
}
