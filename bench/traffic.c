#include <stdio.h>
static long place[200], speed[200], seed = 1, distance;
static double chance(void) {
    seed = seed * 16807 % 2147483647;
    return seed / 2147483647.0;
}
static void choose_speed(int i) {
    long gap = place[i == 199 ? 0 : i + 1] - place[i] - 1;
    if (gap < 0)
        gap += 1000;
    if (speed[i] < 5)
        speed[i]++;
    if (speed[i] > gap)
        speed[i] = gap;
    if (chance() < .2 && speed[i] > 0)
        speed[i]--;
}
static void drive(void) {
    for (int i = 0; i < 200; i++) {
        place[i] += speed[i];
        distance += speed[i];
        if (place[i] >= 1000)
            place[i] -= 1000;
    }
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 0; i < 200; i++)
        place[i] = i * 5;
    while (n--) {
        for (int i = 0; i < 200; i++)
            choose_speed(i);
        drive();
    }
    printf("?  %ld \n", distance);
}
