#include <stdio.h>
static long board[16] = {4, 1, 6, 2, 9, 0, 7, 3, 8, 13, 5, 10, 12, 14, 15, 11}, gain, best, nodes;
static void slide(long from, long hole) {
    const long tile = board[from];
    if (tile == from)
        gain--;
    if (tile == hole)
        gain++;
    board[hole] = tile;
    board[from] = 0;
}
static void search(long left, long hole, long before) {
    static const long steps[] = {-1, 1, -4, 4};
    nodes++;
    if (gain > best)
        best = gain;
    for (long move = 0; left > 0 && move < 4; move++) {
        const long from = hole + steps[move];
        if (from < 0 || from > 15 || from == before || (move < 2 && from / 4 != hole / 4))
            continue;
        slide(from, hole);
        search(left - 1, from, hole);
        slide(hole, from);
    }
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    search(n, 5, -1);
    printf("?  %ld  %ld \n", best, nodes);
}
