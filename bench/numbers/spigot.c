#include <stdio.h>
static int rest[250000];
int main(void) {
    int n, sum = 0, carry = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 0; i <= n * 14; i++)
        rest[i] = 2000;
    for (int c = n * 14; c > 0; c -= 14) {
        int d = 0;
        for (int i = c; i > 0; i--) {
            d = d * i + rest[i] * 10000;
            rest[i] = d % (2 * i - 1);
            d /= 2 * i - 1;
        }
        sum += carry + d / 10000;
        carry = d % 10000;
    }
    printf("? %d\n", sum);
}
