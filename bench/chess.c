#include <stdio.h>
#include <stdlib.h>
static const char *const positions[] = {"r1bqkbnr/pppp1ppp/2n5/1B2p3/4P3/5N2/PPPP1PPP/RNBQK2R",
                                        "2r3k1/pp3pp1/4p2p/3n4/3P4/P4N1P/1P3PP1/2R3K1",
                                        "8/5k2/3p4/1p1Pp2p/pP2Pp1P/P4P1K/8/8"};
static const long values[] = {0, 10, 30, 32, 50, 90, 0};
static long board[64];
static long piece_for(int letter) {
    const long side = letter > 'Z' ? -1 : 1, capital = letter > 'Z' ? letter - 32 : letter;
    long kind = 0;
    while ("PNBRQK"[kind] != capital)
        kind++;
    return side * (kind + 1);
}
static void set_up(const char *text) {
    for (long square = 0; *text; text++) {
        if (*text > '8')
            board[square++] = piece_for(*text);
        else if (*text != '/')
            for (long i = *text - '0'; i > 0; i--)
                board[square++] = 0;
    }
}
static long weigh(void) {
    long weight = 0;
    for (long square = 0; square < 64; square++)
        if (board[square])
            weight += (board[square] > 0 ? 1 : -1) * (values[labs(board[square])] + square / 8);
    return weight;
}
int main(void) {
    long games, total = 0;
    if (scanf("%ld", &games) != 1)
        return 1;
    for (long i = 1; i <= games; i++) {
        set_up(positions[i % 3]);
        total += labs(weigh());
    }
    printf("?  %ld \n", total);
}
