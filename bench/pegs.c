#include <stdio.h>
static const int lines[18][3] = {{1, 2, 4},    {1, 3, 6},    {2, 4, 7},   {2, 5, 9},  {3, 5, 8},
                                 {3, 6, 10},   {4, 5, 6},    {4, 7, 11},  {4, 8, 13}, {5, 8, 12},
                                 {5, 9, 14},   {6, 9, 13},   {6, 10, 15}, {7, 8, 9},  {8, 9, 10},
                                 {11, 12, 13}, {12, 13, 14}, {13, 14, 15}};
static int board[16], from[36], over[36], to[36];
static long solutions;
static void search(int pegs) {
    if (pegs == 1) {
        solutions++;
        return;
    }
    for (int jump = 0; jump < 36; jump++) {
        if (!board[from[jump]] || !board[over[jump]] || board[to[jump]])
            continue;
        board[from[jump]] = board[over[jump]] = 0;
        board[to[jump]] = 1;
        search(pegs - 1);
        board[from[jump]] = board[over[jump]] = 1;
        board[to[jump]] = 0;
    }
}
int main(void) {
    long holes;
    if (scanf("%ld", &holes) != 1)
        return 1;
    for (int i = 0; i < 18; i++) {
        from[i] = to[i + 18] = lines[i][0];
        over[i] = over[i + 18] = lines[i][1];
        to[i] = from[i + 18] = lines[i][2];
    }
    for (long empty = 1; empty <= holes; empty++) {
        for (int i = 1; i <= 15; i++)
            board[i] = i != empty;
        search(14);
    }
    printf("?  %ld \n", solutions);
}
