#include <stdio.h>
int main(void) {
    int n;
    if (scanf("%d", &n) != 1)
        return 1;
    long total = 0;
    for (int row = 0; row < n; row++)
        for (int col = 0; col < n; col++) {
            double cx = 3.0 * col / n - 2, cy = 2.0 * row / n - 1, x = 0, y = 0;
            int k = 0;
            do {
                double t = x * x - y * y + cx;
                y = 2 * x * y + cy;
                x = t;
                k++;
            } while (k < 200 && x * x + y * y <= 4);
            total += k;
        }
    printf("%ld\n", total);
}
