/* int_loops.rex, clause for clause, on 64-bit integers. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    long scale = argc > 1 ? atol(argv[1]) : 1;
    long seed = 20011, longest = 0, champion = 0, coprime = 0, primes = 0, check = 0, previous = 1;

    for (long pass = 0; pass < 110000 * scale; pass++) {
        seed = (seed * 981 + 12347) % 1000003;
        long start = seed % 60000 + 1;

        long n = start, steps = 0;
        while (n > 1) {
            if (n % 2 == 0) n = n / 2;
            else n = 3 * n + 1;
            steps++;
        }
        if (steps > longest) {
            longest = steps;
            champion = start;
        }

        long a = seed, b = previous;
        while (b != 0) {
            long r = a % b;
            a = b;
            b = r;
        }
        if (a == 1) coprime++;
        previous = seed;

        long isprime = seed > 2 && seed % 2 == 1;
        if (isprime)
            for (long d = 3; d * d <= seed; d += 2)
                if (seed % d == 0) {
                    isprime = 0;
                    break;
                }
        primes += isprime;

        check = (check * 31 + steps + a + isprime) % 9999991;
    }

    printf("longest chain: %ld steps, from %ld\n", longest, champion);
    printf("coprime pairs: %ld\n", coprime);
    printf("odd primes:    %ld\n", primes);
    printf("checksum:      %ld\n", check);
}
