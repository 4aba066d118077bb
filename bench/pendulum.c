#include <math.h>
#include <stdio.h>
static const double h = 0.01;
static double force(long i, double a, double v) {
    return 0.9 * cos((double)(i % 942) * h / 1.5) - sin(a) - v / 2;
}
int main(void) {
    long n, swings = 0;
    double angle = 0.2, speed = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= n; i++) {
        double v = speed + force(i, angle, speed) * h / 2, f = force(i, angle + speed * h / 2, v);
        angle += v * h;
        swings += speed * (speed + f * h) < 0;
        speed += f * h;
    }
    printf("%ld\n", swings);
}
