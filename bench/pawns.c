#include <stdio.h>
#include <stdlib.h>
static long board[36], nodes;
static long wins(long player) {
    nodes++;
    for (long from = 1; from < 29; from++)
        for (long side = -1; side < 2 && board[from] == player; side++) {
            const long to = from + 6 * player + side, taken = board[to];
            if (taken != -player * labs(side))
                continue;
            if (to < 6 || to > 23)
                return 1;
            board[to] = player;
            board[from] = 0;
            const long loses = wins(-player);
            board[from] = player;
            board[to] = taken;
            if (!loses)
                return 1;
        }
    return 0;
}
int main(void) {
    long n, result = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 0; i <= 4; i++)
        board[i * 6] = board[i * 6 + 5] = 9;
    for (long i = 1; i <= 4; i++) {
        board[i] = 1;
        board[24 + i] = -1;
    }
    while (n--)
        result = wins(1);
    printf("?  %ld  %ld \n", result, nodes);
}
