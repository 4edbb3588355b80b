/* Errors and conditions that arithmetic raises. */
do i = 1 to 100 until result == 'end'
  call try i
  if result \== 'end' then say i result
end
exit

try:
  signal on syntax
  signal on lostdigits
  n = arg(1)
  select
    when n = 1 then return v('ten') + 1
    when n = 2 then return 1 * v('')
    when n = 3 then return -v('1 2')
    when n = 4 then return v('1e1000000000') + 0
    when n = 5 then return 1 / v(0.0)
    when n = 6 then return 1.5 // v(0)
    when n = 7 then return v(0) ** -1
    when n = 8 then return v(1e999999999) * 10
    when n = 9 then return v(1e-999999999) / 10
    when n = 10 then return v(1e9) % 1
    when n = 11 then return v(1e999999999) // 7
    when n = 12 then return 2 ** v(0.5)
    when n = 13 then return 1 ** v(1e9)
    when n = 14 then return v(1234567891) + 0
    when n = 15 then return 1.5 < v(1.234567891)
    when n = 16 then return v(1234567890) + 0
    when n = 17 then return abs(v('x'))
    when n = 18 then return max(1, v('x'))
    when n = 19 then return format(v(-10), 2)
    when n = 20 then return format(v(1e10),,, 1)
    when n = 21 then return trunc(1, v(-1))
    when n = 22 then return c2d(v('3B9ACA00'x))
    when n = 23 then return x2d(v('ab c'))
    when n = 24 then return b2x(v(' 1'))
    when n = 25 then return d2x(v(-1))
    when n = 26 then return d2c(v(1.5))
    when n = 27 then return d2x(v(1e9))
    when n = 28 then return random(v(5), 4)
    when n = 29 then return random(v(0), 100001)
    when n = 30 then return datatype(1, v('Z'))
    otherwise return 'end'
  end

syntax: return 'error' rc
lostdigits: return 'lost digits of' condition('D')
v: return arg(1)
