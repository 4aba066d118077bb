#include <stdio.h>
static const long cards[] = {0, -1, 24, -1, 11, 10, -1, 39};
static long visits[40], seed = 1, place, doubles, card, laps;
static long roll(void) {
    seed = seed * 16807 % 2147483647;
    return seed % 6 + 1;
}
static void draw_card(void) {
    if (++card == 8)
        card = 0;
    if (cards[card] >= 0)
        place = cards[card];
}
static void take_turn(void) {
    const long first = roll(), second = roll();
    doubles = first == second ? doubles + 1 : 0;
    if (doubles == 3) {
        doubles = 0;
        place = 10;
    } else {
        place += first + second;
        if (place > 39) {
            place -= 40;
            laps++;
        }
        if (place == 30)
            place = 10;
        if (place == 7 || place == 22 || place == 36)
            draw_card();
    }
    visits[place]++;
}
int main(void) {
    long turns;
    if (scanf("%ld", &turns) != 1)
        return 1;
    for (long turn = 0; turn < turns; turn++)
        take_turn();
    printf("?  %ld  %ld  %ld  %ld \n", visits[0], visits[10], visits[24], laps);
}
