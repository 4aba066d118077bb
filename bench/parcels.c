#include <stdio.h>
#include <stdlib.h>
static long count, weight[41], least = 99999, ways;
static void share(long parcel, long first, long second) {
    if (parcel > count) {
        const long gap = labs(first - second);
        if (gap < least) {
            least = gap;
            ways = 0;
        }
        if (gap == least)
            ways++;
        return;
    }
    share(parcel + 1, first + weight[parcel], second);
    share(parcel + 1, first, second + weight[parcel]);
}
int main(void) {
    if (scanf("%ld", &count) != 1)
        return 1;
    for (long i = 1; i <= count; i++)
        weight[i] = i * i * 7 % 101 + 20;
    share(1, 0, 0);
    printf("?  %ld  %ld \n", least, ways);
}
