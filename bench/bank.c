#include <stdio.h>
static long seed = 1, queue[100], head, end, length;
static long roll(long sides) {
    seed = seed * 16807 % 2147483647;
    return seed % sides;
}
static void join(long time) {
    queue[end] = time;
    length++;
    if (++end == 100)
        end = 0;
}
static long leave(void) {
    const long time = queue[head];
    length--;
    if (++head == 100)
        head = 0;
    return time;
}
int main(void) {
    long n, busy[4] = {0}, waited = 0, served = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long t = 1; t <= n; t++) {
        if (roll(100) < 60 && length < 100)
            join(t);
        for (int i = 0; i < 4; i++) {
            if (busy[i] > 0)
                busy[i]--;
            if (busy[i] == 0 && length > 0) {
                waited += t - leave();
                served++;
                busy[i] = roll(11) + 1;
            }
        }
    }
    printf("?  %ld  %ld \n", served, (long)((double)waited / served * 100));
}
