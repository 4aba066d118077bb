#include <stdio.h>
static const char *const formulas[] = {"C12H22O11", "(NH4)2SO4", "CH3(CH2)14COOH",
                                       "((CH3)3C)2(PO4)3"};
static const long weights[128] = {
    ['H'] = 1, ['C'] = 12, ['N'] = 14, ['O'] = 16, ['P'] = 31, ['S'] = 32};
static const char *next;
static long read_count(void) {
    long count = 0;
    while (*next >= '0' && *next <= '9')
        count = count * 10 + *next++ - '0';
    return count ? count : 1;
}
static long weigh(void) {
    long mass = 0;
    while (*next && *next != ')') {
        const unsigned char sign = (unsigned char)*next++;
        long group = weights[sign];
        if (sign == '(') {
            group = weigh();
            next++;
        }
        mass += group * read_count();
    }
    return mass;
}
int main(void) {
    long count, total = 0;
    if (scanf("%ld", &count) != 1)
        return 1;
    for (long i = 1; i <= count; i++) {
        next = formulas[i % 4];
        total += weigh() - 200;
    }
    printf("?  %ld \n", total);
}
