#include <stdio.h>
static long n, border[100][100], colour[100], ways, tries;
static int fits(long land) {
    tries++;
    for (long other = 0; other < land; other++)
        if (border[land][other] == 1 && colour[other] == colour[land])
            return 0;
    return 1;
}
static void paint(long done) {
    if (done == n) {
        ways++;
        return;
    }
    for (long choice = 1; choice <= 4; choice++) {
        colour[done + 1] = choice;
        if (fits(done + 1))
            paint(done + 1);
    }
}
int main(void) {
    long seed = 1;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 2; i <= n; i++)
        for (long j = 1; j < i; j++)
            border[i][j] = (seed = (seed * 75 + 74) % 65537) < 13000;
    paint(0);
    printf("?  %ld  %ld \n", ways, tries);
}
