#include <stdio.h>
static const char *next;
static long x;
static long sum(void);
static long factor(void) {
    long value = 0;
    if (*next == '(') {
        next++;
        value = sum();
        next++;
        return value;
    }
    if (*next == 'X') {
        next++;
        return x;
    }
    while (*next >= '0' && *next <= '9')
        value = value * 10 + *next++ - '0';
    return value;
}
static long product(void) {
    long value = factor();
    while (*next == '*') {
        next++;
        value *= factor();
    }
    return value;
}
static long sum(void) {
    long value = product();
    while (*next == '+' || *next == '-')
        value += *next++ == '+' ? product() : -product();
    return value;
}
int main(void) {
    long n, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (x = 1; x <= n; x++) {
        next = "12+X*(3+41)-(7*(X-2)+150)*2+((X+1)*3-88)";
        total += sum();
    }
    printf("?  %ld \n", total % 99991);
}
