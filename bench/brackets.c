#include <stdio.h>
static long pairs, rows, total;
static void extend(long place, long depth, long deepest) {
    if (place == 2 * pairs) {
        rows++;
        total += deepest;
        return;
    }
    if (place + depth < 2 * pairs)
        extend(place + 1, depth + 1, depth + 1 > deepest ? depth + 1 : deepest);
    if (depth > 0)
        extend(place + 1, depth - 1, deepest);
}
int main(void) {
    if (scanf("%ld", &pairs) != 1)
        return 1;
    extend(0, 0, 0);
    printf("?  %ld  %ld \n", rows, total);
}
