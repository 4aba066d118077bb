#include <stdio.h>
int main(void) {
    const float h = 0.01F;
    float x = 1, v = 0;
    int n, count = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int t = 0; t < n; t++) {
        float p = 1, q = 0;
        for (int i = 0; i < 1000; i++) {
            p = p - h * q;
            q = q + h * p;
            v = v + h * (x - x * x * x - 0.25F * v + 0.3F * p);
            x = x + h * v;
        }
        count += x > 0;
    }
    printf("? \n %d \n", count);
}
