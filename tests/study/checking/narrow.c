// Brute force on bit sets, which are too narrow from 9 vertices on.
#include <stdio.h>
#include <stdlib.h>

typedef unsigned char Set;

int main(int argc, char **argv) {
    FILE *edges = fopen(argv[1], "r");
    int n = atoi(argv[2]), least = n - 1;
    Set *near = calloc(n, sizeof(Set)), all = n < 8 ? (1 << n) - 1 : 255;
    for (int u, v; fscanf(edges, "%d %d", &u, &v) == 2;) near[u] |= 1 << v % 32, near[v] |= 1 << u % 32;
    for (int kept = 1; kept <= all; kept++) {
        Set reached = kept & -kept;
        for (int round = 0; round < 8; round++)
            for (int v = 0; v < n && v < 8; v++)
                if (reached >> v & 1) reached |= near[v] & kept;
        int size = n - __builtin_popcount(kept);
        if (reached != kept && size < least) least = size;
    }
    printf("%d\n", least);
}
