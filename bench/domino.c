#include <stdio.h>
static long covered[201], squares, ways;
static void cover(long square) {
    while (covered[square])
        square++;
    if (square == squares) {
        ways++;
        return;
    }
    if (square % 6 < 5 && !covered[square + 1]) {
        covered[square + 1] = 1;
        cover(square + 1);
        covered[square + 1] = 0;
    }
    if (square + 6 < squares) {
        covered[square + 6] = 1;
        cover(square + 1);
        covered[square + 6] = 0;
    }
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    squares = 6 * n;
    cover(0);
    printf("?  %ld \n", ways);
}
