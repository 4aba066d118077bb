#include <math.h>
#include <stdio.h>
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    double area = 0;
    for (long i = 1; i <= n; i++) {
        double x = (i - 0.5) / n;
        area += sqrt(1 - x * x);
    }
    printf("%ld\n", (long)(4000000000 * area / n));
}
