#include <stdio.h>
int main(void) {
    long n, best = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long start = 2; start <= n; start++) {
        long x = start, steps = 0;
        do {
            x = x % 2 == 0 ? x / 2 : 3 * x + 1;
            steps++;
        } while (x != 1);
        if (steps > best)
            best = steps;
    }
    printf("%ld\n", best);
}
