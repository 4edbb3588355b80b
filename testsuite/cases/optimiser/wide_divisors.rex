/* A small dividend, and a divisor that is known when compiling but has more than nine digits. */
numeric digits 18
m = 100000
do i = -1 to 2
  say (i // 1000) % (m * m) (i // 1000) // (100000 * 300000) 77 % (m * m)
  say 999999999 // (999999999 + 4) (i // 7) // (999999999 * 999999999)
end
