#include <stdio.h>
static const char *next;
static long bits[8];
static long either(void);
static long operand(void) {
    const char first = *next++;
    if (first == '!')
        return 1 - operand();
    if (first != '(')
        return bits[first - 'A'];
    const long value = either();
    next++;
    return value;
}
static long both(void) {
    long value = operand();
    while (*next == '&') {
        next++;
        value &= operand();
    }
    return value;
}
static long either(void) {
    long value = both();
    while (*next == '|') {
        next++;
        value |= both();
    }
    return value;
}
int main(void) {
    long n, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long row = 1; row <= n; row++) {
        for (int i = 0; i < 8; i++)
            bits[i] = row >> i & 1;
        next = "(A&!B|C)&(D|!(E&F))|!(G|H&(A|!C))&(B|E)";
        total += either();
    }
    printf("?  %ld \n", total);
}
