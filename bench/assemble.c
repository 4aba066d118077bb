#include <stdio.h>
#include <string.h>
static const char *const names[] = {"LOAD", "STORE", "ADD", "SUB", "JUMP", "JZERO", "HALT"};
static const char *const lines[] = {"LOAD  120", "  ADD 7",    "STORE   121", "SUB 45",
                                    "JZERO 8",   "  LOAD 121", "JUMP  2",     "HALT"};
static const char *take_word(const char *rest, char *word) {
    while (*rest == ' ')
        rest++;
    while (*rest != ' ' && *rest)
        *word++ = *rest++;
    *word = '\0';
    return rest;
}
static long assemble(const char *line) {
    char word[32];
    long code = 0, value = 0;
    line = take_word(line, word);
    while (code < 7 && strcmp(names[code], word) != 0)
        code++;
    take_word(line, word);
    for (const char *digit = word; *digit; digit++)
        value = value * 10 + *digit - '0';
    return (code + 1) * 1000 + value;
}
int main(void) {
    long n, total = 0, words[8];
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long round = 1; round <= n; round++) {
        for (int i = 0; i < 8; i++)
            words[i] = assemble(lines[i]);
        total = (total + words[round % 8]) % 999983;
    }
    printf("?  %ld \n", total);
}
