#include <math.h>
#include <stdio.h>
static long steps;
static double drag(double u, double v, double height) {
    return .001 * sqrt(u * u + v * v) * (1 - height / 10000);
}
static double reach(double angle) {
    double x = 0, y = 0, u = 150 * cos(angle), v = 150 * sin(angle);
    do {
        const double loss = drag(u, v, y);
        u -= loss * u * .05;
        v -= (loss * v + 9.81) * .05;
        x += u * .05;
        y += v * .05;
        steps++;
    } while (y > 0);
    return x;
}
int main(void) {
    long targets, total = 0;
    if (scanf("%ld", &targets) != 1)
        return 1;
    for (long target = 1; target <= targets; target++) {
        double low = 0, high = .7, angle = 0;
        for (int shot = 0; shot < 8; shot++) {
            angle = (low + high) / 2;
            if (reach(angle) < (double)(300 + target % 400))
                low = angle;
            else
                high = angle;
        }
        total += (long)(angle * 100);
    }
    printf("?  %ld  %ld \n", total, steps);
}
