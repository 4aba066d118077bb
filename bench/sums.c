#include <stdio.h>
static long n, weight[100], price[100], count, best, seed = 1;
static long draw(void) {
    seed = (seed * 75 + 74) % 65537;
    return seed % 90 + 10;
}
static void pack(long item, long room, long value) {
    if (room == 0) {
        count++;
        if (value > best)
            best = value;
        return;
    }
    if (item > n)
        return;
    if (weight[item] <= room)
        pack(item + 1, room - weight[item], value + price[item]);
    pack(item + 1, room, value);
}
int main(void) {
    long total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= n; i++) {
        total += weight[i] = draw();
        price[i] = draw();
    }
    pack(1, total / 2, 0);
    printf("?  %ld  %ld \n", count, best);
}
