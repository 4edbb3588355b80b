/* stem_array.rex, routine for routine, with arrays of 64-bit integers for its stems. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HIGHEST_LIMIT = 151000, ITEMS = 20000 };

static long seed = 1234, composite[HIGHEST_LIMIT], prime[HIGHEST_LIMIT], item[ITEMS + 1];

static long next(void) {
    seed = (seed * 940 + 54321) % 1000003;
    return seed;
}

static void sieve(long limit) {
    memset(composite, 0, sizeof composite);
    long count = 0;
    for (long i = 2; i <= limit; i++) {
        if (composite[i]) continue;
        prime[++count] = i;
        if (i <= limit / i)
            for (long j = i * i; j <= limit; j += i) composite[j] = 1;
    }
    prime[0] = count;
}

static void quicksort(long lo, long hi) {
    long pivot = item[(lo + hi) / 2], i = lo, j = hi;
    while (i <= j) {
        while (item[i] < pivot) i++;
        while (item[j] > pivot) j--;
        if (i <= j) {
            long t = item[i];
            item[i++] = item[j];
            item[j--] = t;
        }
    }
    if (lo < j) quicksort(lo, j);
    if (i < hi) quicksort(i, hi);
}

static long locate(long wanted) {
    long lo = 1, hi = item[0];
    while (lo <= hi) {
        long mid = (lo + hi) / 2;
        if (item[mid] == wanted) return mid;
        if (item[mid] < wanted) lo = mid + 1;
        else hi = mid - 1;
    }
    return 0;
}

int main(int argc, char **argv) {
    long scale = argc > 1 ? atol(argv[1]) : 1;
    long check = 0, hits = 0, limit = 0;

    for (long round = 1; round <= 4 * scale; round++) {
        limit = 150000 + next() % 1000;
        sieve(limit);

        item[0] = ITEMS;
        for (long i = 1; i <= item[0]; i++) item[i] = next() % limit;
        quicksort(1, item[0]);
        for (long i = 1; i <= item[0]; i++) check = (check * 13 + item[i]) % 9999991;

        for (long p = 1; p <= prime[0]; p++) {
            long at = locate(prime[p]);
            if (at > 0) hits++;
            check = (check * 3 + at) % 9999991;
        }
    }

    printf("primes up to %ld: %ld\n", limit, prime[0]);
    printf("primes found in the tables: %ld\n", hits);
    printf("checksum: %ld\n", check);
}
