#include <stdio.h>
static long height[4], pegs[4][41], total;
static void move(long from, long to) {
    total += pegs[to][++height[to]] = pegs[from][height[from]--];
}
static void tower(long n, long from, long to) {
    if (n == 0)
        return;
    tower(n - 1, from, 6 - from - to);
    move(from, to);
    tower(n - 1, 6 - from - to, to);
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= n; i++)
        pegs[1][i] = n + 1 - i;
    height[1] = n;
    tower(n, 1, 3);
    printf("?  %ld  %ld \n", total, height[3]);
}
