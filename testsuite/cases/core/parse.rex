/* The sources of PARSE, and how templates act on variables. */
parse arg first rest
say first'|'rest
arg first .
say first
call several 'a b c', , 'Mixed,Case'

push 'pushed Line'; queue 'queued Line'
parse pull one two; say one'|'two
pull one two; say one'|'two
parse pull one; say one
queue 'not for LINEIN'
parse linein one . two; say one'|'two queued()
parse upper pull one; say one
parse source . how .; say how
parse version language level .; say left(language, 5) datatype(level, 'N')
parse value with one two; say '<'one'><'two'>'
parse upper value 'a'||1 + 1 'b' with one two; say one'|'two

line = '  alpha  beta   gamma  '
parse var line a; say '<'a'>'
parse var line a z; say '<'a'><'z'>'
parse var line a z c d e; say '<'a'><'z'><'c'><'d'><'e'>'
parse var line . z .; say '<'z'>'
do while line \= ''
  parse var line word line
  say '<'word'><'line'>'
end

record = 'Smith, John;1984-03-07;;end'
parse var record last ', ' given ';' year '-' month '-' day ';' empty ';' tail
say given last day month year '<'empty'>' tail
parse var record before '?' after; say '<'before'><'after'>'
parse var record 8 given +4 1 last 6 14 digit +1 -2 again +4; say given last digit again
parse var record ';' +1 year +4 100 beyond; say year '<'beyond'>'
parse var record 1 copy1 1 copy2 =3 part +0 rest; say (copy1 == copy2) (part == rest) part

separator = ';'; width = 3; column = 8
parse var record . (separator) date (separator) =(column) name +(width) -(width) same +(width)
say date name same
parse value '/usr/local/bin' with mark +1 top (mark) middle (mark) bottom
say mark top middle bottom
parse value '05hello03abc' with size +2 text +(size) size +2 more +(size)
say text more

/* Targets are set from left to right, and the source is read only once. */
parse value '2 two 3 three' with i cell.i i cell.i
say cell.2 cell.3
parse value 'all' with cell.
say cell.2 cell.99
pair = 'left right'
parse var pair second pair; say pair second
x = 1; y = 2
parse value y x with x y; say x y
parse value 0 with 1 p 1 q 1 r; say p q r
parse value 12.50 * 2 with whole '.' fraction; say whole fraction
parse value 'a b' with one, two; say '<'one'><'two'>'
exit

several: procedure
  parse arg x y, missing, left ',' right, extra
  say x'|'y'|'missing'|'left'|'right'|'extra'|'
  arg , , left ',' right
  say left right
  return
