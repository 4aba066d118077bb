#include <stdio.h>
static const int lines[8][3] = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {1, 4, 7},
                                {2, 5, 8}, {3, 6, 9}, {1, 5, 9}, {3, 5, 7}};
static long board[10], count;
static int has_lost(long player) {
    for (int k = 0; k < 8; k++)
        if (board[lines[k][0]] + board[lines[k][1]] + board[lines[k][2]] == -3 * player)
            return 1;
    return 0;
}
static long search(long player, long depth) {
    count++;
    if (has_lost(player))
        return -1;
    if (depth == 9)
        return 0;
    long best = -2;
    for (int i = 1; i <= 9; i++) {
        if (board[i])
            continue;
        board[i] = player;
        const long value = -search(-player, depth + 1);
        board[i] = 0;
        if (value > best)
            best = value;
    }
    return best;
}
int main(void) {
    long n, value = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    while (n--)
        value = search(1, 0);
    printf("? % ld % ld \n", value, count);
}
