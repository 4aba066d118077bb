#include <math.h>
#include <stdio.h>
static double x[101], y[101], u[101], v[101];
static void pull(long i) {
    const double a = x[i] - x[i - 1], b = y[i] - y[i - 1], length = sqrt(a * a + b * b);
    const double force = (length - 1) / length / 4;
    u[i] -= force * a;
    v[i] -= force * b;
    if (i == 1)
        return;
    u[i - 1] += force * a;
    v[i - 1] += force * b;
}
static void move(long i) {
    u[i] *= .999;
    v[i] = v[i] * .999 + .0001;
    x[i] += u[i];
    y[i] += v[i];
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 0; i <= 100; i++)
        x[i] = (double)i;
    while (n--) {
        for (long i = 1; i <= 100; i++)
            pull(i);
        for (long i = 1; i <= 100; i++)
            move(i);
    }
    printf("? % .0f \n", floor(y[100] * 100));
}
