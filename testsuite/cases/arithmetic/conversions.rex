/* Conversions among characters, hexadecimal, binary and decimal. */
say 'c2x' c2x('') c2x('Az') c2x(-1.5) c2x('00ff'x) c2x('more than seven')
say 'x2c' x2c('52 65 7878') c2x(x2c('a bC')) length(x2c('')) x2c(3132) + 1
say 'x2b' x2b('') x2b(5) x2b('a 0F') x2b('0123456789abcdef')
say 'b2x' b2x('') b2x(1) b2x('10 1101') b2x('0000 0000') b2x(111111111)
say 'c2d' c2d('') c2d('A') c2d('ff'x) c2d('0100'x) c2d('0000000000000000000005'x) c2d(1)
say 'c2d' c2d('ff'x, 1) c2d('ff'x, 2) c2d('017f'x, 1) c2d('8000'x, 2) c2d('ff'x, 0) c2d(copies('ff'x, 20), 20)
say 'x2d' x2d('') x2d('f') x2d('1 00') x2d('3B9AC9FF') x2d(10)
say 'x2d' x2d('f', 1) x2d('f', 2) x2d('a7f', 2) x2d('1800', 3) x2d('7ff', 3) x2d('ff', 0)
say 'd2c' c2x(d2c(0)) d2c(90) c2x(d2c(256)) c2x(d2c(256, 1)) c2x(d2c(1, 3)) c2x(d2c(-1, 9)) d2c(' 65.0 ')
say 'd2x' d2x(0) d2x(15) d2x(16) d2x(4095) d2x(1e3) d2x(255, 1) d2x(255, 5) '['d2x(255, 0)']'
say 'd2x' d2x(-1, 1) d2x(-256, 2) d2x(-256, 3) d2x(-129, 19) d2x(0, 2)

numeric digits 60
do i = 1 to 7
  n = 2 ** word('55 56 61 63 64 128 190', i)
  say d2x(n) d2x(n - 1) d2x(-n, 50) c2x(d2c(n + 1))
  say x2d(d2x(n)) c2d(d2c(n - 1)) x2d(d2x(-n, 49), 49) c2d(d2c(-n - 1, 30), 30)
end
