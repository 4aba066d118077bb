#include <stdio.h>
static long cards[25], positions;
static long lead(long low, long high, long alpha, long beta) {
    positions++;
    if (low == high)
        return cards[low];
    long value = cards[low] - lead(low + 1, high, cards[low] - beta, cards[low] - alpha);
    if (value > alpha)
        alpha = value;
    if (alpha >= beta)
        return alpha;
    value = cards[high] - lead(low, high - 1, cards[high] - beta, cards[high] - alpha);
    return value > alpha ? value : alpha;
}
int main(void) {
    long deals, seed = 1, total = 0;
    if (scanf("%ld", &deals) != 1)
        return 1;
    for (; deals > 0; deals--) {
        for (long i = 1; i <= 24; i++)
            cards[i] = (seed = (seed * 75 + 74) % 65537) % 13 + 1;
        total += lead(1, 24, -999, 999);
    }
    printf("?  %ld  %ld \n", total, positions);
}
