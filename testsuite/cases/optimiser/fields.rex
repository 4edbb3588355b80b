/* Arithmetic on numbers that a loop cuts out of text, in every spelling. */
seed = 1
sum. = 0
do 1500
  parse value number()','number() with x ',' y
  call note 1, x + y
  call note 2, x - y
  call note 3, x * y
  call note 4, x / 2 x / 100 x / 7 x / .25
  call note 5, x % 3 trunc(x) // 7
  call note 6, (-x) (+y)
  call note 7, x * .5 + 1e-3
  call note 8, (x < y) (x = y) (abs(x) < 1e2)
  call note 9, (x % 1e4) ** 2 (y % 1e6) ** 3
  call note 10, format(x // 1000, 5, 2) format(y // 10, 2, 0)
end
do i = 1 to 10
  say i sum.i
end
exit

number: procedure expose seed
  n = draw(10 ** (draw(5) + 1)) + 1
  k = draw(9)
  select
    when k = 0 then return right(n, 6, 0)
    when k = 1 then return ' 'n' '
    when k = 2 then return '-'n
    when k = 3 then return n'.'draw(100)
    when k = 4 then return '.'n
    when k = 5 then return n'E-2'
    when k = 6 then return n || draw(1000)
    otherwise return n
  end

note: procedure expose sum.
  parse arg which, text
  do i = 1 to length(text)
    sum.which = (sum.which * 31 + c2d(substr(text, i, 1)) + 1) // 9999991
  end
  return

draw:
  seed = (seed * 883 + 9973) // 1000003
  return seed % 7 // arg(1)
