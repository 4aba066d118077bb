#include <stdio.h>
static long ways(long rest, long root) {
    if (rest == 0)
        return 1;
    if (root * root > rest)
        return 0;
    return ways(rest - root * root, root + 1) + ways(rest, root + 1);
}
int main(void) {
    long total;
    if (scanf("%ld", &total) != 1)
        return 1;
    printf("?  %ld \n", ways(total, 1));
}
