#include <stdio.h>
#include <string.h>
static const char *const symbols[] = {"H", "C", "N", "O", "Na", "S", "Ca", "Fe"};
static const long weights[] = {1, 12, 14, 16, 23, 32, 40, 56};
static const char *rest;
static long element(char initial) {
    char name[3] = {initial};
    if (*rest >= 'a')
        name[1] = *rest++;
    for (int i = 0; i < 8; i++)
        if (strcmp(symbols[i], name) == 0)
            return weights[i];
    return 0;
}
static long group(void) {
    long sum = 0;
    for (char next; (next = *rest++) && next != ')';) {
        const long weight = next == '(' ? group() : element(next);
        long count = 0;
        while (*rest >= '0' && *rest <= '9')
            count = count * 10 + *rest++ - '0';
        sum += weight * (count ? count : 1);
    }
    return sum;
}
int main(void) {
    static const char *const formulas[] = {"Fe4(Fe(CN)6)3", "C12H22O11", "(NH4)2Fe(SO4)2(H2O)6",
                                           "Na2Ca(CO3)2(H2O)5"};
    long n, total = 0;
    if (scanf("%ld", &n) != 1 || n < 1)
        return 1;
    for (long round = 1; round <= n; round++) {
        rest = formulas[round % 4];
        total += group();
    }
    printf("?  %ld \n", total / n);
}
