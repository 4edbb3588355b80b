/* calls.rex, routine for routine, on 64-bit integers. */
#include <stdio.h>
#include <stdlib.h>

static long seed = 4711, moves, landed[4];

static long fib(long n, long first, long second) {
    if (n == 0) return first;
    if (n == 1) return second;
    return fib(n - 1, first, second) + fib(n - 2, first, second);
}

static long tak(long x, long y, long z) {
    if (y >= x) return z;
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

static long choose(long n, long k) {
    if (k == 0 || k == n) return 1;
    return choose(n - 1, k - 1) + choose(n - 1, k);
}

static void hanoi(long discs, long source, long target, long via) {
    if (discs == 0) return;
    hanoi(discs - 1, source, via, target);
    moves++;
    landed[target] = (landed[target] + discs) % 1000000;
    hanoi(discs - 1, via, target, source);
}

static long pick(long bound) {
    seed = (seed * 877 + 7919) % 1000003;
    return seed % bound;
}

int main(int argc, char **argv) {
    long scale = argc > 1 ? atol(argv[1]) : 1;
    long check = 0, f = 0, t = 0, c = 0;

    for (long round = 1; round <= 56 * scale; round++) {
        /* C, unlike REXX, evaluates arguments in any order. */
        long n = 19 + pick(3), first = pick(50), second = pick(50);
        f = fib(n, first, second);
        long base = pick(100);
        t = tak(base + 15, base + 10, base + 4 + pick(3));
        c = choose(15, 5 + pick(5));
        long spare = pick(2) + 2;
        hanoi(12 + pick(2), 1, 5 - spare, spare);
        check = (check * 37 + f + t + c + landed[2]) % 9999991;
    }

    printf("last round: %ld %ld %ld\n", f, t, c);
    printf("disc moves: %ld\n", moves);
    printf("weight landed on pegs: %ld %ld %ld\n", landed[1], landed[2], landed[3]);
    printf("checksum: %ld\n", check);
}
