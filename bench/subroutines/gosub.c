#include <stdio.h>
static long gcd(long a, long b) {
    while (a != b)
        if (a > b)
            a -= b;
        else
            b -= a;
    return a;
}
int main(void) {
    long n, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= n; i++)
        for (long j = 1; j <= n; j++)
            total += gcd(i, j) + gcd(i + j, n);
    printf("%ld\n", total);
}
