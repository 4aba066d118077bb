#include <stdio.h>
static const long worth[] = {0, 1, 2, 3, 4, 3, 2, 1}, steps[] = {1, 8, 9, 10};
static long board[81], height[8], deepest, nodes;
static int wins(long square, long player) {
    for (int i = 0; i < 4; i++) {
        long length = 1;
        for (long j = square + steps[i]; board[j] == player; j += steps[i])
            length++;
        for (long j = square - steps[i]; board[j] == player; j -= steps[i])
            length++;
        if (length > 3)
            return 1;
    }
    return 0;
}
static long search(long depth, long player, long score, long alpha, long beta) {
    nodes++;
    if (depth == deepest)
        return player * score;
    for (long column = 1; column <= 7 && alpha < beta; column++) {
        if (height[column] == 6)
            continue;
        const long square = ++height[column] * 9 + column;
        board[square] = player;
        const long value =
            wins(square, player)
                ? 499 - depth
                : -search(depth + 1, -player, score + player * worth[column], -beta, -alpha);
        board[square] = 0;
        height[column]--;
        if (value > alpha)
            alpha = value;
    }
    return alpha;
}
int main(void) {
    if (scanf("%ld", &deepest) != 1)
        return 1;
    const long value = search(0, 1, 0, -1000, 1000);
    printf("?  %ld  %ld \n", value + 1000, nodes);
}
