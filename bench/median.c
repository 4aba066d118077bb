#include <stdio.h>
enum { COUNT = 1001, MIDDLE = 501 };
static long sample[COUNT + 1], seed = 1;
static long partition(long low, long high) {
    const long pivot = sample[high];
    long place = low;
    for (long i = low; i < high; i++)
        if (sample[i] < pivot) {
            const long kept = sample[i];
            sample[i] = sample[place];
            sample[place++] = kept;
        }
    sample[high] = sample[place];
    sample[place] = pivot;
    return place;
}
static void choose(long low, long high) {
    if (low >= high)
        return;
    const long place = partition(low, high);
    if (place > MIDDLE)
        choose(low, place - 1);
    else if (place < MIDDLE)
        choose(place + 1, high);
}
int main(void) {
    long n, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        for (long i = 1; i <= COUNT; i++) {
            seed = seed * 16807 % 2147483647;
            sample[i] = seed % 10000;
        }
        choose(1, COUNT);
        total += sample[MIDDLE];
    }
    printf("?  %ld \n", total);
}
