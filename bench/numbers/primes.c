#include <stdio.h>
int main(void) {
    long n, count = 1;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long p = 3; p <= n; p += 2) {
        long d = 3;
        while (d * d <= p && p % d != 0)
            d += 2;
        count += d * d > p;
    }
    printf("%ld\n", count);
}
