#include <stdio.h>
#include <string.h>
static const char tree[] = " ETIANMSURWDKGOHVF L PJBXCYZQ  ";
static const char *const signals[] = {"-... .- ... .. -.-. / .. ... / . .- ... -.-- ",
                                      "--. --- ... ..- -... / .- -. -.. / .-. . - ..- .-. -. "};
static const char *const messages[] = {"BASIC IS EASY", "GOSUB AND RETURN"};
static const char *next;
static char read_letter(void) {
    long node = 1;
    for (char sign = *next++; sign != ' '; sign = *next++) {
        if (sign == '.')
            node *= 2;
        if (sign == '-')
            node = node * 2 + 1;
    }
    return tree[node - 1];
}
static long decode(const char *signal, char *message) {
    long length = 0;
    for (next = signal; *next;)
        message[length++] = read_letter();
    message[length] = '\0';
    return length;
}
int main(void) {
    long count, right = 0, letters = 0;
    char message[64];
    if (scanf("%ld", &count) != 1)
        return 1;
    for (long i = 1; i <= count; i++) {
        letters += decode(signals[i % 2], message);
        right += strcmp(message, messages[i % 2]) == 0;
    }
    printf("?  %ld  %ld \n", right, letters);
}
