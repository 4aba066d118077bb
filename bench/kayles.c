#include <stdbool.h>
#include <stdio.h>
static bool standing[41];
static long pins, positions;
static bool wins(void) {
    positions++;
    for (long i = 1; i <= pins; i++) {
        if (!standing[i])
            continue;
        standing[i] = false;
        bool won = !wins();
        if (!won && standing[i + 1]) {
            standing[i + 1] = false;
            won = !wins();
            standing[i + 1] = true;
        }
        standing[i] = true;
        if (won)
            return true;
    }
    return false;
}
int main(void) {
    long good = 0;
    if (scanf("%ld", &pins) != 1)
        return 1;
    for (long i = 1; i <= pins; i++)
        standing[i] = true;
    for (long first = 1; first <= pins; first++) {
        standing[first] = false;
        good += !wins();
        standing[first] = true;
    }
    printf("?  %ld  %ld \n", good, positions);
}
