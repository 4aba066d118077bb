#include <stdio.h>
#include <stdlib.h>
static long *a, *b, count;
static void sort(long left, long right) {
    if (left >= right)
        return;
    const long middle = (left + right) / 2;
    sort(left, middle);
    sort(middle + 1, right);
    for (long i = left, j = middle + 1, k = left; k <= right; k++) {
        if (i > middle || (j <= right && a[j] < a[i])) {
            b[k] = a[j++];
            count += middle + 1 - i;
        } else
            b[k] = a[i++];
    }
    for (long k = left; k <= right; k++)
        a[k] = b[k];
}
int main(void) {
    long n, seed = 1;
    if (scanf("%ld", &n) != 1)
        return 1;
    a = calloc(n + 1, sizeof *a);
    b = calloc(n + 1, sizeof *b);
    for (long i = 1; i <= n; i++)
        a[i] = seed = seed * 16807 % 2147483647;
    sort(1, n);
    printf("?  %ld \n", count % 999983);
}
