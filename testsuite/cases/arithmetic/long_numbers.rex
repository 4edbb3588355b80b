/* Results on both sides of each change of representation. */
do p = 15 to 41 while p <= 41
  if p > 21 & p < 35 then iterate
  numeric digits p
  third = 1 / 3
  nines = copies(9, p)
  say p third third * 3 third * third 1 / third + third nines + 1 nines * nines
  say p nines % 7 nines // 1234567 (nines - 1) / nines 2 ** (3 * p) (nines > nines - 1) 1.01 ** -p
end

numeric digits 30
say 2 ** 61 - 1 2 ** 61 (-(2 ** 61)) (-(2 ** 61) - 1) 2 ** 63 2 ** 64 - 2 ** 64 + 5
say (2 ** 61 == '2305843009213693952') 2251799813685.247 + 0.001 2251799813685.248 - 0.001
say 123456789012345 * 987654321098765 // 1000000000000037

numeric digits 120
factorial = 1
do i = 2 to 80
  factorial = factorial * i
end
say factorial
say factorial / 7 ** 50
say factorial % 7 ** 50 factorial // 7 ** 50
root = 1
do 9
  root = (root + 2 / root) / 2
end
say root
say trunc(root, 60) format(-root, 3, 50) abs(-root) - root max(root, 1.5) sign(1 - root)

/* A number keeps the text that it was made with. */
numeric digits 9
say length(root) root + 0 factorial + 0 (root = 1.41421356)

numeric digits 6000
a = 7 ** 3500
b = 3 ** 5000 + 1
product = a * b
say length(product) left(product, 20) right(product, 20) (product / a == b) (product + 5) // b

numeric digits 10000000
say 1 / 4 2 + 2 2 ** 10 2 ** -10 1.5 * 1.5
