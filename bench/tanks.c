#include <math.h>
#include <stdio.h>
static double level[32];
static long pump[31], starts;
static void switch_pump(long tank) {
    if (!pump[tank] && level[tank] > 8)
        pump[tank] = 1, starts++;
    if (pump[tank] && level[tank] < 2)
        pump[tank] = 0;
}
static void drain(long tank) {
    double flow = .05 * sqrt(level[tank]) + (double)pump[tank] * .6;
    if (flow > level[tank])
        flow = level[tank];
    level[tank] -= flow;
    level[tank + 1] += flow;
}
int main(void) {
    long minutes;
    if (scanf("%ld", &minutes) != 1)
        return 1;
    for (long tank = 1; tank <= 30; tank++)
        level[tank] = (double)tank / 4;
    for (; minutes > 0; minutes--) {
        level[1] += .4;
        for (long tank = 1; tank <= 30; tank++) {
            switch_pump(tank);
            drain(tank);
        }
    }
    printf("?  %ld  %ld \n", (long)level[31], starts);
}
