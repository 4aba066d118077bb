#include <stdio.h>
#include <string.h>
static char fields[21][80];
static long split(const char *line) {
    long count = 0;
    char current = 0;
    do {
        char word[80];
        size_t length = 0;
        current = *line++;
        if (current == '\'') {
            while ((current = *line++) != '\'')
                word[length++] = current;
            current = *line++;
        }
        for (; current != ',' && current; current = *line++)
            word[length++] = current;
        word[length] = '\0';
        memcpy(fields[++count], word, length + 1);
    } while (current == ',');
    return count;
}
int main(void) {
    long n, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long round = 1; round <= n; round++) {
        const long count = split("1042,'SMITH, JOHN',12 HIGH STREET,'LEEDS, YORKS',,3750,Y");
        total += (long)strlen(fields[round % count + 1]);
    }
    printf("?  %ld %s\n", total, fields[4]);
}
