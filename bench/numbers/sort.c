#include <stdio.h>
#include <stdlib.h>
int main(void) {
    long n, seed = 1;
    if (scanf("%ld", &n) != 1)
        return 1;
    double *a = calloc(n + 1, sizeof *a);
    for (long i = 1; i <= n; i++)
        a[i] = seed = (seed * 75 + 74) % 65537;
    long gap = n;
    do {
        gap = gap / 3 + 1;
        for (long i = gap + 1; i <= n; i++) {
            double v = a[i];
            long j = i;
            for (; j > gap && a[j - gap] > v; j -= gap)
                a[j] = a[j - gap];
            a[j] = v;
        }
    } while (gap > 1);
    printf("?  %.0f  %.0f  %.0f \n", a[1], a[n / 3], a[n]);
}
