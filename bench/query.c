#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static const char *next;
static char keys[10][32], values[10][32];
static int fields;
static int read_digit(void) {
    const int digit = *next++ - '0';
    return digit > 9 ? digit - 7 : digit;
}
static void read_part(char *part) {
    while (*next) {
        int sign = (unsigned char)*next++;
        if (sign == '=' || sign == '&')
            break;
        if (sign == '+')
            sign = ' ';
        if (sign == '%') {
            sign = 16 * read_digit();
            sign += read_digit();
        }
        *part++ = (char)sign;
    }
    *part = '\0';
}
static const char *look_up(const char *key) {
    const char *value = "";
    for (int i = 0; i < fields; i++)
        if (strcmp(keys[i], key) == 0)
            value = values[i];
    return value;
}
int main(void) {
    long count, total = 0;
    if (scanf("%ld", &count) != 1)
        return 1;
    for (long i = 0; i < count; i++) {
        next = "name=Ada+King&town=St%20Ives&note=50%25+off%21&page=12";
        for (fields = 0; *next; fields++) {
            read_part(keys[fields]);
            read_part(values[fields]);
        }
        total += (long)strlen(look_up("note")) + strtol(look_up("page"), NULL, 10);
    }
    printf("?  %ld \n", total);
}
