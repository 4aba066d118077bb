#include <math.h>
#include <stdio.h>
int main(void) {
    static float u[1002], v[1002];
    int n;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 400; i <= 600; i++)
        u[i] = 100;
    for (int t = 0; t < n; t++) {
        for (int i = 1; i <= 1000; i++)
            v[i] = u[i] + 0.25F * (u[i - 1] - 2 * u[i] + u[i + 1]) + 0.001F;
        for (int i = 1; i <= 1000; i++)
            u[i] = v[i];
    }
    printf("? \n %.0f \n", (double)floorf(u[500] * 100));
}
