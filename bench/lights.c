#include <stdio.h>
static long grid[7][7], lit = 5, ways;
static void flip(long row, long column) {
    grid[row][column] = 1 - grid[row][column];
    lit += 2 * grid[row][column] - 1;
}
static void press(long light) {
    const long row = (light - 1) / 5 + 1, column = light - 5 * row + 5;
    flip(row, column);
    if (row > 1)
        flip(row - 1, column);
    if (row < 5)
        flip(row + 1, column);
    if (column > 1)
        flip(row, column - 1);
    if (column < 5)
        flip(row, column + 1);
}
static void search(long presses_left, long last) {
    ways += lit < 5;
    for (long light = last + 1; presses_left > 0 && light <= 25; light++) {
        press(light);
        search(presses_left - 1, light);
        press(light);
    }
}
int main(void) {
    long presses;
    if (scanf("%ld", &presses) != 1)
        return 1;
    for (long i = 1; i <= 5; i++)
        grid[i][i] = 1;
    search(presses, 0);
    printf("?  %ld \n", ways);
}
