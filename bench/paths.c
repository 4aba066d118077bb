#include <stdio.h>
enum { NODES = 300, FAR = 999999 };
static int weight[NODES + 1][NODES + 1], distance[NODES + 1], is_final[NODES + 1];
static int settle(int u) {
    int best = FAR, nearest = 0;
    is_final[u] = 1;
    for (int j = 1; j <= NODES; j++) {
        if (is_final[j])
            continue;
        if (distance[u] + weight[u][j] < distance[j])
            distance[j] = distance[u] + weight[u][j];
        if (distance[j] < best)
            best = distance[j], nearest = j;
    }
    return nearest;
}
int main(void) {
    int n, seed = 1, total = 0;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 1; i <= NODES; i++)
        for (int j = 1; j <= NODES; j++)
            weight[i][j] = (seed = (seed * 75 + 74) % 65537) + 1;
    for (int r = 1; r <= n; r++) {
        for (int i = 1; i <= NODES; i++)
            distance[i] = FAR, is_final[i] = 0;
        distance[r % NODES + 1] = 0;
        for (int u = r % NODES + 1; u > 0;)
            u = settle(u);
        total += distance[NODES];
    }
    printf("?  %d \n", total);
}
