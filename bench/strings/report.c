#include <stdio.h>
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= n; i++)
        printf("row %ld square %ld seventh %.15g\n", i, i * i, i / 7.0);
}
