#include <math.h>
#include <stdio.h>
static double area, height;
static void side(long level, double across, double up) {
    if (level == 0) {
        area += across * (height + up / 2);
        height += up;
        return;
    }
    across /= 3;
    up /= 3;
    side(level - 1, across, up);
    side(level - 1, across / 2 - up * .866, up / 2 + across * .866);
    side(level - 1, across / 2 + up * .866, up / 2 - across * .866);
    side(level - 1, across, up);
}
int main(void) {
    long levels;
    if (scanf("%ld", &levels) != 1)
        return 1;
    side(levels, 1000, 0);
    printf("?  %.0f \n", floor(area));
}
