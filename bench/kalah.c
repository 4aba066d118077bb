#include <stdio.h>
static long nodes;
static void sow(const long *board, long *next, long pit) {
    for (long i = 0; i < 7; i++) {
        next[i] = board[i + 7];
        next[i + 7] = board[i];
    }
    long place = pit + 7, hand = next[place];
    next[place] = 0;
    while (hand > 0) {
        place = place == 13 ? 0 : place + 1;
        if (place == 6)
            continue;
        next[place]++;
        hand--;
    }
}
static long search(const long *board, long left) {
    nodes++;
    long best = -99, next[14];
    for (long pit = 0; left > 0 && pit < 6; pit++) {
        if (board[pit] == 0)
            continue;
        sow(board, next, pit);
        const long value = -search(next, left - 1);
        if (value > best)
            best = value;
    }
    return best == -99 ? board[6] - board[13] : best;
}
int main(void) {
    const long board[14] = {4, 4, 4, 4, 4, 4, 0, 4, 4, 4, 4, 4, 4, 0};
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    const long value = search(board, n);
    printf("? % ld % ld \n", value, nodes);
}
