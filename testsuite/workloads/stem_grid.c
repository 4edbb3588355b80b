/* stem_grid.rex, routine for routine, with arrays of 64-bit integers for its stems. */
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 48, ROWS = 260, COLUMNS = 240 };

static long seed = 777, cell[SIZE + 1][SIZE + 1], new[SIZE + 1][SIZE + 1];
static long a[ROWS + 1], b[COLUMNS + 1], d[ROWS + 1][COLUMNS + 1];

static long pick(long bound) {
    seed = (seed * 852 + 2719) % 1000003;
    return seed % bound;
}

static long min(long left, long right) { return left < right ? left : right; }

static void sow_board(void) {
    for (long r = 1; r <= SIZE; r++)
        for (long c = 1; c <= SIZE; c++) cell[r][c] = pick(100) < 35;
}

static long generation(void) {
    for (long r = 1; r <= SIZE; r++) {
        long up = r == 1 ? SIZE : r - 1, down = r == SIZE ? 1 : r + 1;
        for (long c = 1; c <= SIZE; c++) {
            long west = c == 1 ? SIZE : c - 1, east = c == SIZE ? 1 : c + 1;
            long n = cell[up][west] + cell[up][c] + cell[up][east] + cell[r][west]
                   + cell[r][east] + cell[down][west] + cell[down][c] + cell[down][east];
            new[r][c] = (n == 3) | ((n == 2) & cell[r][c]);
        }
    }
    long alive = 0;
    for (long r = 1; r <= SIZE; r++)
        for (long c = 1; c <= SIZE; c++) {
            cell[r][c] = new[r][c];
            alive += cell[r][c];
        }
    return alive;
}

static long edit_distance(long rows, long columns) {
    d[0][0] = 0;
    for (long i = 1; i <= rows; i++) a[i] = pick(4), d[i][0] = i;
    for (long j = 1; j <= columns; j++) b[j] = pick(4), d[0][j] = j;
    for (long i = 1; i <= rows; i++)
        for (long j = 1; j <= columns; j++) {
            long cost = a[i] != b[j];
            d[i][j] = min(min(d[i - 1][j] + 1, d[i][j - 1] + 1), d[i - 1][j - 1] + cost);
        }
    return d[rows][columns];
}

int main(int argc, char **argv) {
    long scale = argc > 1 ? atol(argv[1]) : 1;
    long check = 0, alive = 0, distance = 0;

    for (long round = 1; round <= 11 * scale; round++) {
        sow_board();
        for (long step = 0; step < 40; step++) {
            alive = generation();
            check = (check * 17 + alive) % 9999991;
        }
        distance = edit_distance(ROWS, COLUMNS);
        check = (check * 17 + distance) % 9999991;
    }

    printf("cells alive on the last board: %ld\n", alive);
    printf("last edit distance: %ld\n", distance);
    printf("checksum: %ld\n", check);
}
