#include <math.h>
#include <stdio.h>
static double re[1024], im[1024], c[512], s[512];
static void transform(void) {
    for (long half = 512, stride = 1; half > 0; half /= 2, stride *= 2)
        for (long first = 0; first < 1024; first += 2 * half)
            for (long k = 0; k < half; k++) {
                long a = first + k, b = a + half;
                double x = re[a] - re[b], y = im[a] - im[b];
                re[a] += re[b];
                im[a] += im[b];
                re[b] = x * c[k * stride] - y * s[k * stride];
                im[b] = x * s[k * stride] + y * c[k * stride];
            }
}
int main(void) {
    long n;
    double total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (int i = 0; i < 512; i++)
        c[i] = cos(M_PI * i / 512), s[i] = -sin(M_PI * i / 512);
    for (long r = 1; r <= n; r++) {
        for (long i = 0; i < 1024; i++)
            re[i] = (double)(i * r % 17) / 4, im[i] = 0;
        transform();
        total += fabs(re[100]);
    }
    printf("%ld\n", (long)total);
}
