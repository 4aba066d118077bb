#include <stdio.h>
static const double chances[] = {0, 0, 0.2, 0, 0.04};
static int spins[32][32];
static long seed = 1, flips;
static double chance(void) {
    seed = seed * 16807 % 2147483647;
    return (double)seed / 2147483647;
}
static int agreement(int y, int x) {
    return spins[y][x] * (spins[(y + 1) & 31][x] + spins[(y + 31) & 31][x] +
                          spins[y][(x + 1) & 31] + spins[y][(x + 31) & 31]);
}
static void visit(int y, int x) {
    const int energy = agreement(y, x);
    if (energy > 0 && chance() >= chances[energy])
        return;
    spins[y][x] = -spins[y][x];
    flips++;
}
int main(void) {
    long sweeps;
    if (scanf("%ld", &sweeps) != 1)
        return 1;
    for (int y = 0; y < 32; y++)
        for (int x = 0; x < 32; x++)
            spins[y][x] = 1;
    for (long sweep = 0; sweep < sweeps; sweep++)
        for (int y = 0; y < 32; y++)
            for (int x = 0; x < 32; x++)
                visit(y, x);
    printf("?  %ld \n", flips);
}
