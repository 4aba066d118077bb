#include <stdio.h>
static long n, matrix[20][20], used[20];
static long minor_below(long row) {
    if (row == n)
        return 1;
    long sign = 1, sum = 0;
    for (long column = 1; column <= n; column++) {
        if (used[column])
            continue;
        used[column] = 1;
        sum += sign * matrix[row + 1][column] * minor_below(row + 1);
        used[column] = 0;
        sign = -sign;
    }
    return sum;
}
int main(void) {
    long seed = 1;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= n; i++)
        for (long j = 1; j <= n; j++)
            matrix[i][j] = (seed = (seed * 75 + 74) % 65537) % 7 - 3;
    printf("? % ld \n", minor_below(0));
}
