/* Once DIGITS can change, only what is exact at every precision folds. */
numeric digits 20
say 6 * 7 1 / 3
