#include <stdio.h>
static long best[10001];
int main(void) {
    long n, seed = 1;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        seed = (seed * 75 + 74) % 65537;
        long weight = seed % 500 + 20, value = seed / 100;
        for (long c = 10000; c >= weight; c--)
            if (best[c - weight] + value > best[c])
                best[c] = best[c - weight] + value;
    }
    printf("?  %ld \n", best[10000]);
}
