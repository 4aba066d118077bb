#include <stdio.h>
#include <stdlib.h>
static long stack[16];
static void flip(long count) {
    for (long i = 1; i <= count / 2; i++) {
        const long top = stack[i];
        stack[i] = stack[count + 1 - i];
        stack[count + 1 - i] = top;
    }
}
static int sorts(long flips_left, long last) {
    long gaps = 0;
    for (long i = 1; i <= 14; i++)
        gaps += labs(stack[i] - stack[i + 1]) > 1;
    if (gaps == 0 || gaps > flips_left)
        return gaps == 0;
    for (long count = 2; count <= 14; count++) {
        if (count == last)
            continue;
        flip(count);
        if (sorts(flips_left - 1, count))
            return 1;
        flip(count);
    }
    return 0;
}
int main(void) {
    long n, seed = 1, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= 15; i++)
        stack[i] = i;
    while (n--) {
        for (long j = 0; j < 30; j++) {
            seed = (seed * 75 + 74) % 65537;
            flip(2 + seed % 13);
        }
        long limit = 1;
        while (!sorts(limit, 0))
            limit++;
        total += limit;
    }
    printf("?  %ld \n", total);
}
