#include <stdio.h>
#include <string.h>
int main(void) {
    char pack[53] = "";
    int n, seed = 1;
    long total = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 0; i < 52; i++)
        pack[i] = 'A' + i;
    for (int t = 0; t < n; t++) {
        for (int i = 52; i >= 2; i--) {
            seed = (seed * 21 + 7) % 1499;
            const char card = pack[i - 1];
            pack[i - 1] = pack[seed % i];
            pack[seed % i] = card;
        }
        total += strchr(pack, 'A') - pack + 1;
    }
    printf("? \n %ld \n", total);
}
