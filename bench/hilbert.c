#include <stdio.h>
static long x, y, across = 1, up, below;
static void turn(long way) {
    const long before = across;
    across = -way * up;
    up = way * before;
}
static void forward(void) {
    x += across;
    y += up;
    below += x > y;
}
static void curve(long order, long way) {
    if (order == 0)
        return;
    turn(way);
    curve(order - 1, -way);
    forward();
    turn(-way);
    curve(order - 1, way);
    forward();
    curve(order - 1, way);
    turn(-way);
    forward();
    curve(order - 1, -way);
    turn(way);
}
int main(void) {
    long order;
    if (scanf("%ld", &order) != 1)
        return 1;
    curve(order, 1);
    printf("?  %ld  %ld  %ld \n", x, y, below);
}
