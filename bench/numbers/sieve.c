#include <stdio.h>
static int prime[20001];
int main(void) {
    int n, count = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        for (int i = 2; i <= 20000; i++)
            prime[i] = 1;
        for (int i = 2; i <= 20000; i++)
            if (prime[i]) {
                count++;
                for (int k = i + i; k <= 20000; k += i)
                    prime[k] = 0;
            }
    }
    printf("? %d\n", count);
}
