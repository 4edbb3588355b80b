/* Conversions, and what must hold whatever the clock says. */
days = '00010101 19000228 19991231 20000229 20240301 99991231'
do i = 1 to words(days)
  d = word(days, i)
  say date('B', d, 'S') date('D', d, 'S') date('E', d, 'S') date('M', d, 'S') date('N', d, 'S'),
    date('O', d, 'S') date('U', d, 'S') date('W', d, 'S') date('I', d, 'S') date('L', d, 'S')
  say date('S', date('B', d, 'S'), 'B') date('S', date(, d, 'S')) date('S', date('I', d, 'S'), 'I')
end
say date('S', '05 Jun 2010') date('S', -1, 'T') date('T', 20200102, 'S') date('F', '2 Jan 0001')
say date('S', 20200102, 'S', '-') date('N', '2020/01/02', 'S', '', '/')

times = '00:00:00 00:59:59 09:05:01 12:00:00 23:59:59'
do i = 1 to words(times)
  t = word(times, i)
  say time('C', t) time('H', t) time('L', t) time('M', t) time('S', t),
    time(, time('C', t), 'C') time(, time('S', t), 'S') time(, time('H', t), 'H')
end
say time('L', '01:02:03.000450', 'L') time('N', 1439, 'M') time('N', 1577923261, 'T')

say (date('S') == date('S', date('E'), 'E')) (date() == date(, date('D'), 'D')),
  (date('B') == date('B', date('O'), 'O')) (time('S') == time('S', time('L'), 'L'))
say time('E') time('R')
say (time('E') >= 0) datatype(time('O'), 'N')

/* A year of two digits is at most 50 years back. */
parse value date('S') with year +4
say year - left(date('S', '01/01/'right(year + 50, 2), 'U'), 4),
  left(date('S', '01/01/'right(year + 49, 2), 'U'), 4) - year

bad = 'S:19000229 S:20241301 S:2024011 S:00000101 U:1/2/20 B:-1 B:3652059 D:367 D:0 N:x I:20240101'
do while bad \= ''
  parse var bad format ':' text bad
  say format text convert('date')
end
bad = 'N:24:00:00 N:1:02:03 N:00:60:00 C:0:10am C:13:00pm C:1:05PM H:24 M:-1 S:86400 L:01:02:03'
do while bad \= ''
  parse var bad format ':' text bad
  say format text convert('time')
end
exit

convert:
  signal on syntax
  if arg(1) == 'date' then return date('N', text, format)
  return time('N', text, format)
syntax:
  return 'error' rc
