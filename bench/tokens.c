#include <stdio.h>
#include <string.h>
static const char *const keywords[] = {"", "IF", "THEN", "PRINT", "ELSE", "LET", "GOTO"};
static const char *next;
static long read_word(char *word) {
    long length = 0;
    while (*next == ' ')
        next++;
    while (*next && *next != ' ')
        word[length++] = *next++;
    word[length] = '\0';
    return length;
}
static int look_up(const char *word) {
    for (int i = 1; i <= 6; i++)
        if (strcmp(keywords[i], word) == 0)
            return i;
    return 0;
}
int main(void) {
    long n, counts[7] = {0};
    char word[80];
    if (scanf("%ld", &n) != 1)
        return 1;
    while (n--) {
        next = "IF COUNT > 10 THEN PRINT TOTAL ELSE LET COUNT = COUNT + 1 GOTO NEXTLINE";
        for (long length = read_word(word); length > 0; length = read_word(word))
            counts[look_up(word)] += length;
    }
    printf("?  %ld  %ld \n", counts[0], counts[3]);
}
