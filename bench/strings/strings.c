#include <stdio.h>
#include <string.h>
int main(void) {
    long n, count = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= n; i++) {
        char text[24], reversed[24];
        int length = snprintf(text, sizeof text, "%ld", i);
        for (int k = 0; k < length; k++)
            reversed[k] = text[length - 1 - k];
        count += memcmp(text, reversed, length) == 0;
    }
    printf("?  %ld \n", count);
}
