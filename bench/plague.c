#include <stdio.h>
static long days_left[2001], cases, seed = 1;
static double draw(void) {
    seed = seed * 16807 % 2147483647;
    return (double)seed / 2147483647;
}
static void meet(void) {
    for (int i = 0; i < 3; i++) {
        const long other = (long)(draw() * 2000) + 1;
        if (days_left[other] == 0 && draw() < .1) {
            days_left[other] = 30;
            cases++;
        }
    }
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 1; i <= 20; i++)
        days_left[i] = 30;
    while (n--)
        for (long i = 1; i <= 2000; i++) {
            if (days_left[i] > 20)
                meet();
            if (days_left[i] > 0)
                days_left[i]--;
        }
    printf("?  %ld \n", cases);
}
