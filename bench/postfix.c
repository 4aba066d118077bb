#include <stdio.h>
static char result[64], operators[31];
static int length, depth;
static int rank(char c) {
    return c == '(' ? 0 : c == '*' || c == '/' ? 2 : 1;
}
static void unwind(int lowest) {
    while (depth > 0 && rank(operators[depth]) >= lowest)
        result[length++] = operators[depth--];
}
static void convert(const char *c) {
    for (length = depth = 0; *c; c++) {
        if (*c >= 'A') {
            result[length++] = *c;
            continue;
        }
        if (*c != '(')
            unwind(rank(*c));
        if (*c == ')')
            depth--;
        else
            operators[++depth] = *c;
    }
    unwind(1);
}
int main(void) {
    long n, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long t = 1; t <= n; t++) {
        convert("A+B*(C-D/E)*(F+G)-H/(I*(J+K)-L)+M*N");
        total += result[t % 20];
    }
    printf("?  %ld %s\n", total, result);
}
