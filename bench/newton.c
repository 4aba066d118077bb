#include <stdio.h>
int main(void) {
    int n, sum = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 1; i <= n; i++) {
        int x = i % 1000 * 2 + 2;
        float y = 0.5f * x;
        for (int k = 0; k < 12; k++)
            y = 0.5f * (y + x / y);
        sum += (int)(y + 0.25f);
    }
    printf("%d\n", sum);
}
