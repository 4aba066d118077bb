#include <stdio.h>
#include <stdlib.h>
static long *a;
static void swap(long x, long y) {
    const long t = a[x];
    a[x] = a[y];
    a[y] = t;
}
static void sort(long left, long right) {
    if (left >= right)
        return;
    const long pivot = a[right];
    long i = left;
    for (long j = left; j < right; j++)
        if (a[j] < pivot)
            swap(i++, j);
    swap(i, right);
    sort(left, i - 1);
    sort(i + 1, right);
}
int main(void) {
    long n, seed = 1;
    if (scanf("%ld", &n) != 1)
        return 1;
    a = calloc(n + 1, sizeof *a);
    for (long i = 1; i <= n; i++)
        a[i] = seed = seed * 16807 % 2147483647;
    sort(1, n);
    printf("?  %ld  %ld \n", a[1], a[n / 2] / 1000);
}
