#include <stdbool.h>
#include <stdio.h>
static long length[5], positions;
static bool wins(void) {
    long kept[5];
    positions++;
    for (int i = 1; i <= 4; i++)
        kept[i] = length[i];
    for (int row = 4; row > 0; row--)
        for (long column = kept[row]; column > 0 && row + column > 2; column--) {
            for (int i = row; i <= 4; i++)
                if (length[i] >= column)
                    length[i] = column - 1;
            const bool other_wins = wins();
            for (int i = row; i <= 4; i++)
                length[i] = kept[i];
            if (!other_wins)
                return true;
        }
    return false;
}
int main(void) {
    long columns, won = 0;
    if (scanf("%ld", &columns) != 1)
        return 1;
    for (int game = 0; game < 20; game++) {
        for (int i = 1; i <= 4; i++)
            length[i] = columns;
        won += wins();
    }
    printf("?  %ld  %ld \n", won, positions);
}
