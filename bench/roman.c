#include <stdio.h>
static const int values[] = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
static const char *const signs[] = {"M",  "CM", "D",  "CD", "C",  "XC", "L",
                                    "XL", "X",  "IX", "V",  "IV", "I"};
static int write_roman(char *text, int x) {
    int length = 0;
    for (int k = 0; k < 13; k++)
        for (; x >= values[k]; x -= values[k])
            for (const char *c = signs[k]; *c; c++)
                text[length++] = *c;
    return length;
}
int main(void) {
    long n, total = 0;
    char text[16] = "";
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--)
        for (int i = 1; i <= 3999; i++)
            for (int k = 0, length = write_roman(text, i); k < length; k++)
                total += text[k] == 'X';
    printf("?  %ld \n", total);
}
