#include <stdio.h>
#include <stdlib.h>
static long tiles[] = {0, 75, 50, 8, 6, 3, 2}, goal, ways;
static void combine(long count);
static void offer(long count, long place, long value) {
    if (value == goal) {
        ways++;
    } else if (count > 2) {
        tiles[place] = value;
        combine(count - 1);
    }
}
static void combine(long count) {
    for (long i = 1; i < count; i++)
        for (long j = i + 1; j <= count; j++) {
            const long a = tiles[i], b = tiles[j];
            tiles[j] = tiles[count];
            offer(count, i, a + b);
            offer(count, i, a * b);
            if (a != b)
                offer(count, i, labs(a - b));
            if (a % b == 0)
                offer(count, i, a / b);
            tiles[i] = a;
            tiles[j] = b;
        }
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (goal = 801; goal <= 800 + n; goal++)
        combine(6);
    printf("?  %ld \n", ways);
}
