/* MAX, MIN and == on computed numbers of more than 18 digits. */
numeric digits 30
a = 10 ** 24 + 7; b = a + 0.50; c = a + 0.5
say min(2 * a, 3 * a, b) max(a, c, b) max(-a, 1) min(a, '1e3')
say (a * 2 == a + a) (b == c) (b = c) (-a == a) (b - 0.50 == a) (b == b || '')
numeric digits 20
say max(a, b) min(-a, 5)
