#include <stdio.h>
static long coins[100], nodes;
static long search(long left, long right, long alpha, long beta) {
    nodes++;
    if (left == right)
        return coins[left];
    long value = coins[left] - search(left + 1, right, coins[left] - beta, coins[left] - alpha);
    if (value > alpha)
        alpha = value;
    if (value >= beta)
        return alpha;
    value = coins[right] - search(left, right - 1, coins[right] - beta, coins[right] - alpha);
    return value > alpha ? value : alpha;
}
int main(void) {
    long n, seed = 1;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= n; i++)
        coins[i] = (seed = (seed * 75 + 74) % 65537) % 50;
    const long value = search(1, n, -9999, 9999);
    printf("? % ld % ld \n", value, nodes);
}
