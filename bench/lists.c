#include <stdio.h>
static const char *rest;
static char current;
static void advance(void) {
    do
        current = *rest++;
    while (current == ' ');
}
static long item(void) {
    long value = 0;
    if (current == '[') {
        do {
            advance();
            value += item();
        } while (current == ',');
        advance();
        return 2 * value;
    }
    if (current == '\'') {
        for (advance(); current != '\''; advance())
            value++;
        advance();
        return value;
    }
    do {
        value = value * 10 + current - '0';
        advance();
    } while (current >= '0' && current <= '9');
    return value;
}
int main(void) {
    long n, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    while (n--) {
        rest = "[12, [3, 'AB', [456, 7]], 'HELLO', [[8], [90, 'X', [1, 2]]], 345]";
        advance();
        total = (total + item()) % 99991;
    }
    printf("?  %ld \n", total);
}
