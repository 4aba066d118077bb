#include <stdbool.h>
#include <stdio.h>
static long board[41], length, games, wins;
static long landing(long from, long player) {
    const long next = from + player;
    if (board[next] == 0)
        return next;
    return board[next] == -player && board[next + player] == 0 ? next + player : 0;
}
static void play(long player) {
    bool has_moved = false;
    for (long from = 3; from <= length + 2; from++) {
        const long to = board[from] == player ? landing(from, player) : 0;
        if (!to)
            continue;
        has_moved = true;
        board[from] = 0;
        board[to] = player;
        play(-player);
        board[to] = 0;
        board[from] = player;
    }
    if (!has_moved) {
        games++;
        wins += player == -1;
    }
}
int main(void) {
    const long each = 3;
    long count;
    if (scanf("%ld", &count) != 1)
        return 1;
    length = 2 * each + 3;
    for (long i = 0; i <= 40; i++)
        board[i] = 9;
    for (long i = 1; i <= length; i++)
        board[i + 2] = (i <= each) - (i > each + 3);
    for (long i = 0; i < count; i++)
        play(1);
    printf("?  %ld  %ld \n", games, wins);
}
