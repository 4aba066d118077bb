#include <stdio.h>
int main(void) {
    long n, seed = 1, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= n; i++) {
        seed = (seed * 75 + 74) % 65537;
        switch (seed % 4) {
        case 0: total += 1; break;
        case 1: total += seed; break;
        case 2: total -= 3; break;
        default: total >>= 1;
        }
    }
    printf("%ld\n", total);
}
