#include <stdio.h>
static short prime[16001];
int main(void) {
    int n, count = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        count = 0;
        for (int i = 2; i <= 16000; i++)
            prime[i] = 1;
        for (int i = 2; i <= 16000; i++)
            if (prime[i]) {
                count++;
                for (int k = i + i; k <= 16000; k += i)
                    prime[k] = 0;
            }
    }
    printf("? \n %d \n", count);
}
