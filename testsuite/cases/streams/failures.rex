/* What raises NOTREADY, the state that it leaves, and which calls are errors. */
call on notready
say '['linein('absent')']' stream('absent', 'D')
say lines('absent2') '['stream('absent2', 'c', 'close')']' stream('absent2', 'D')
say stream('absent3', 'c', 'open read')
say lineout('no/folder', 'x') charout('no/folder', 'abc')
say '['linein('.')']' stream('.')
say lineout('/dev/full', 'x') stream('/dev/full', 'D')

call lineout 'short', 'abc'
say c2x(charin('short', , 9)) stream('short', 'D')
say '['charin('short', 6)']' stream('short')
say lineout('short', 'x', 3) stream('short', 'c', 'query size')
say linein('short', 1) stream('short', 'D')
say stream('short', 'c', 'open read') lineout('short', 'x') linein('short')
say stream('short', 'c', 'close') '['stream('short', 'c', 'delete')']',
  '['stream('short', 'c', 'query exists')']'

call try "linein('x', 1, 2)"
call try "linein('x', 0)"
call try "charout('stdout', 'x', 1)"
call try "stream('x', 'c', 'open sesame')"
call try "stream('x', 'c', 'seek')"
call try "stream('x', 'c')"
call try "stream('x', 's', 'open')"
call try "stream('')"
exit

try:
  signal on syntax
  interpret 'say' arg(1)
  return
syntax:
  say arg(1) 'is error' rc
  return

notready:
  say '  NOTREADY' condition('D')
  return
