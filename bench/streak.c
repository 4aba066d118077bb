#include <stdio.h>
static long takings[1001];
static long larger(long a, long b) {
    return a > b ? a : b;
}
static long best_run(long low, long high) {
    if (low == high)
        return takings[low];
    const long middle = (low + high) / 2,
               within = larger(best_run(low, middle), best_run(middle + 1, high));
    long before = takings[middle], after = takings[middle + 1];
    for (long i = middle, run = 0; i >= low; i--)
        before = larger(before, run += takings[i]);
    for (long i = middle + 1, run = 0; i <= high; i++)
        after = larger(after, run += takings[i]);
    return larger(within, before + after);
}
int main(void) {
    long n, seed = 1, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        for (long i = 1; i <= 1000; i++)
            takings[i] = (seed = (seed * 75 + 74) % 65537) % 101 - 50;
        total += best_run(1, 1000);
    }
    printf("?  %ld \n", total);
}
