#include <stdio.h>
#include <stdlib.h>
int main(void) {
    int n;
    if (scanf("%d", &n) != 1)
        return 1;
    double(*a)[n + 1] = calloc(n + 1, sizeof *a), (*b)[n + 1] = calloc(n + 1, sizeof *b),
                   (*c)[n + 1] = calloc(n + 1, sizeof *c), trace = 0;
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            a[i][j] = (i + j) / 4.0, b[i][j] = abs(i - j) / 2.0;
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++) {
            double s = 0;
            for (int k = 1; k <= n; k++)
                s += a[i][k] * b[k][j];
            c[i][j] = s;
        }
    for (int i = 1; i <= n; i++)
        trace += c[i][i];
    printf("?  %ld \n", (long)(trace / n));
}
