/* Constants fold, and a branch that cannot be taken goes. An error is left for run time. */
say 2 ** 10 + 1 / 4 'and' left('abc', 2)
if 1 > 2 then say 'never'
say 1 / 0
