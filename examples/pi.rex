/* Prints pi, by Machin's formula.  Usage: pi [PLACES] */
parse arg places .
if places = '' then places = 100
if \datatype(places, 'Whole') | places < 1 then do
  call lineout 'STDERR', 'usage: pi [PLACES]'
  exit 2
end

numeric digits places + 12                 /* guard digits absorb the rounding */
pi = trunc(16 * arccot(5) - 4 * arccot(239), places)

parse var pi whole '.' fraction
margin = whole'.'
do while fraction \== ''
  parse var fraction row +50 fraction
  groups = ''
  do while row \== ''
    parse var row group +10 row
    groups = groups group
  end
  say margin || strip(groups)
  margin = '  '
end
exit 0

/* The arc tangent of 1/x:  1/x - 1/(3 x**3) + 1/(5 x**5) - ... */
arccot: procedure
  arg x
  power = 1 / x
  sum = power
  do n = 3 by 2 until sum = before
    before = sum
    power = -power / (x * x)
    sum = sum + power / n
  end
  return sum
