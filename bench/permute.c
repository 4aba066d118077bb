#include <stdio.h>
static long n, used[20], count;
static void place(long depth) {
    if (depth == n) {
        count++;
        return;
    }
    for (long i = 1; i <= n; i++) {
        if (used[i] || i == depth + 1)
            continue;
        used[i] = 1;
        place(depth + 1);
        used[i] = 0;
    }
}
int main(void) {
    if (scanf("%ld", &n) != 1)
        return 1;
    place(0);
    printf("?  %ld \n", count);
}
