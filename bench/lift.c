#include <stdio.h>
static long waiting[12][12], calls[12], riders[12], seed = 1, level, way = 1, served, moves;
static long any_floor(void) {
    seed = seed * 16807 % 2147483647;
    return seed % 12;
}
static void arrive(void) {
    const long from = any_floor(), to = any_floor();
    if (from != to) {
        waiting[from][to]++;
        calls[from]++;
    }
}
static void open_doors(void) {
    served += riders[level];
    riders[level] = 0;
    if (calls[level] == 0)
        return;
    for (long i = 0; i < 12; i++) {
        riders[i] += waiting[level][i];
        waiting[level][i] = 0;
    }
    calls[level] = 0;
}
static void travel(void) {
    for (long i = level + way; i >= 0 && i < 12; i += way)
        if (calls[i] + riders[i] != 0) {
            level += way;
            moves++;
            return;
        }
    way = -way;
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    while (n--) {
        if (any_floor() < 4)
            arrive();
        open_doors();
        travel();
    }
    printf("?  %ld  %ld \n", served, moves);
}
