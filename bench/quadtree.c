#include <stdio.h>
static long limit, area, squares;
static void measure(long x, long y, long width) {
    squares++;
    if (x * x + y * y >= limit)
        return;
    if ((x + width) * (x + width) + (y + width) * (y + width) <= limit) {
        area += width * width;
        return;
    }
    if (width == 1)
        return;
    const long half = width / 2;
    measure(x, y, half);
    measure(x + half, y, half);
    measure(x, y + half, half);
    measure(x + half, y + half, half);
}
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    const long radius = 1L << n;
    limit = radius * radius;
    measure(0, 0, radius);
    printf("?  %ld  %ld \n", area / radius, squares);
}
