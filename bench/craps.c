#include <stdio.h>
static long seed = 1, thrown[13];
static long die(void) {
    seed = seed * 16807 % 2147483647;
    return (long)((double)seed / 2147483647 * 6) + 1;
}
static long dice(void) {
    const long first = die(), sum = first + die();
    thrown[sum]++;
    return sum;
}
static int wins(void) {
    const long point = dice();
    if (point == 7 || point == 11)
        return 1;
    if (point < 4 || point == 12)
        return 0;
    for (;;) {
        const long sum = dice();
        if (sum == point || sum == 7)
            return sum == point;
    }
}
int main(void) {
    long n, good = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        long money = 100, stake = 1;
        while (money > 0 && money < 150) {
            if (wins()) {
                money += stake;
                stake = 1;
            } else {
                money -= stake;
                stake = 2 * stake > money ? money : 2 * stake;
            }
        }
        good += money > 0;
    }
    printf("?  %ld  %ld \n", good, thrown[7]);
}
