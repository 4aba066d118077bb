#include <stdio.h>
static int a[66][66], b[66][66];
int main(void) {
    long n, seed = 1, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (int i = 1; i <= 64; i++)
        for (int j = 1; j <= 64; j++)
            a[i][j] = (seed = (seed * 75 + 74) % 65537) < 22000;
    for (; n > 0; n--) {
        for (int i = 1; i <= 64; i++)
            for (int j = 1; j <= 64; j++) {
                int c = a[i - 1][j - 1] + a[i - 1][j] + a[i - 1][j + 1] + a[i][j - 1] +
                        a[i][j + 1] + a[i + 1][j - 1] + a[i + 1][j] + a[i + 1][j + 1];
                b[i][j] = c == 3 || (c == 2 && a[i][j] == 1);
                total += b[i][j];
            }
        for (int i = 1; i <= 64; i++)
            for (int j = 1; j <= 64; j++)
                a[i][j] = b[i][j];
    }
    printf("?  %ld \n", total);
}
