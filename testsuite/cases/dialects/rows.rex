/* One line for each point on which the dialects agree or differ. The case of each dialect calls it. */
bytes = 'C3A9'x
say 'strings:' length(bytes) c2x(translate('a'bytes))
say 'arithmetic:' (1e-7 + 0) abs(1234567891) try("c2d('FFFFFFFF'x)") try("x2d('FFFFFFFF')")
say 'not:' (\0) (^0) (~0) (1 /= 2) (1 /== 1) try('C2AC'x'0') try('1 /< 2') try('1 />> 2')
@a#$ = 'letters'
say 'symbols:' @a#$
nothing =
say 'no expression: ['nothing']'
say 'operator assignment:' run('x = 1; x += 2')
say 'two minus signs:' run('x = 5--3') run('x = 5 --3')
x = 'Mixed'; upper x
parse lower var x low
parse caseless var low 'X' rest
routine = 'REVERSE'; call (routine) rest
say 'extra instructions:' x low rest result
say 'string across lines:' run("x = 'a" || '0A'x || "b'")
say 'words with a tab:' words('a' || '09'x || 'b')
say 'reached only:' try('no_such_routine()') run('leave') try("left('a', -1)")
say 'signal into a loop:' into_loop()
say 'no data:' try('no_data()')

call lineout 'rows.txt', 'one'
call lineout 'rows.txt', 'two'
call lineout 'rows.txt', 'six'
call lineout 'rows.txt'
say 'lines:' lines('rows.txt') lines('rows.txt', 'C')
call linein 'rows.txt'
call charout 'rows.txt', 'T'
call linein 'rows.txt'
say 'position after a write:' result
call lineout 'rows.txt'
call lineout 'rows.txt', 'ONE', 1
call lineout 'rows.txt'
say 'size after rewriting a line:' chars('rows.txt')
call charout 'ends.txt', 'a' || '0D0A'x
call lineout 'ends.txt', 'b'
call lineout 'ends.txt'
say 'line ends:' length(linein('ends.txt')) stream('ends.txt', 'C', 'QUERY SIZE')
say 'open:' stream('new.txt', 'C', 'OPEN')
say 'backslash separates:' (stream('.\new.txt', 'C', 'QUERY EXISTS') \== '')

trace off
say 'environment:' address()
address command 'exit 3 ; true'
say 'COMMAND as a shell:' (rc = 3)
address system 'no_such_command 2>/dev/null'
not_found = rc
address nowhere 'anything'
say 'failures:' not_found rc
address system 'cd /'
say 'CD lasts:' (directory() == '/')
parse source system .
say 'system:' system
say 'line symbols:' .line try('.line') length(.endofline) '.LINE'
address system '@echo off' with error stem complaints.
say 'ECHO OFF:' rc
address system '@exit 3 2>/dev/null'
say 'a command after @:' rc
return

no_data: return

into_loop:
  signal on syntax name failed
  signal inside
  do 2
    inside: nop
  end
  return 'ended'

run:
  signal on syntax name failed
  interpret arg(1)
  return x

try:
  signal on syntax name failed
  interpret 'return' arg(1)
failed:
  return 'error' rc
