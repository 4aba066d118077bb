#include <stdio.h>
static long products;
static void split(long number, long factor) {
    products++;
    for (; factor * factor <= number; factor++)
        if (number % factor == 0)
            split(number / factor, factor);
}
int main(void) {
    long last;
    if (scanf("%ld", &last) != 1)
        return 1;
    for (long number = 2; number <= last; number++)
        split(number, 2);
    printf("?  %ld \n", products);
}
