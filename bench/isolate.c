#include <stdio.h>
static const long jumps[8] = {-21, -19, -12, -8, 8, 12, 19, 21};
static long is_free[100], positions;
static long mobility(long square) {
    long moves = 0;
    for (int i = 0; i < 8; i++)
        moves += is_free[square + jumps[i]];
    return moves;
}
static long search(long depth, long own, long other, long alpha, long beta) {
    positions++;
    if (depth == 0)
        return mobility(own) - mobility(other);
    if (alpha < -50)
        alpha = -50;
    for (int i = 0; i < 8; i++) {
        const long square = own + jumps[i];
        if (is_free[square]) {
            is_free[square] = 0;
            const long value = -search(depth - 1, other, square, -beta, -alpha);
            is_free[square] = 1;
            if (value > alpha)
                alpha = value;
        }
        if (alpha >= beta)
            break;
    }
    return alpha;
}
int main(void) {
    long depth;
    if (scanf("%ld", &depth) != 1)
        return 1;
    for (int y = 2; y <= 7; y++)
        for (int x = 2; x <= 7; x++)
            is_free[10 * y + x] = 1;
    is_free[33] = is_free[66] = 0;
    const long value = search(depth, 33, 66, -99, 99);
    printf("?  %ld  %ld \n", value + 100, positions);
}
