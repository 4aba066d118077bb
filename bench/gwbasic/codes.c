#include <stdio.h>
static void spell(int number, int *pegs) {
    for (int i = 0; i < 4; i++, number /= 6)
        pegs[i] = number % 6;
}
static int score(const int *code, const int *guess) {
    int in_code[6] = {0}, in_guess[6] = {0}, points = 0;
    for (int i = 0; i < 4; i++)
        if (code[i] == guess[i]) {
            points += 5;
        } else {
            in_code[code[i]]++;
            in_guess[guess[i]]++;
        }
    for (int i = 0; i < 6; i++)
        points += in_code[i] < in_guess[i] ? in_code[i] : in_guess[i];
    return points;
}
int main(void) {
    int n, code[4], guess[4];
    long total = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int g = 1; g <= n; g++) {
        spell(g, guess);
        for (int h = 0; h < 1296; h++) {
            spell(h, code);
            total += score(code, guess);
        }
    }
    printf("? \n %ld \n", total);
}
