/* Files: lines, characters, positions, states and the STREAM commands. */
f = 'notes.txt'
say 'unused:' stream(f) '['stream(f, 'c', 'query exists')']' '['stream(f, 'c', 'query size')']'
say 'write:' lineout(f, 'alpha') lineout(f, '') charout(f, 'be') lineout(f, 'ta') stream(f)
say 'size before closing:' stream(f, 'c', 'query size')
say 'read while writing:' linein(f) lines(f) lines(f, 'C') chars(f)
call lineout f, 1.50
say 'goes on:' '['linein(f)']' charin(f) charin(f, , 2) linein(f) linein(f) lines(f) chars(f)
say 'past the end:' '['linein(f)']' stream(f)
say 'closed:' lineout(f) stream(f)
say 'by line:' linein(f, 3) linein(f) linein(f, 1) '['linein(f, 3, 0)']' linein(f)
say 'by character:' charin(f, 2, 3) '['charin(f, 8, 0)']' charin(f)
call charout f, 'AL', 1
call charout f, 'P'
say 'overwritten:' linein(f, 1)
call lineout f

say 'open:' stream(f, 'c', 'open both')
say 'positions:' stream(f, 'c', 'query position read'),
  stream(f, 'c', 'query position write') stream(f, 'c', 'query position write line')
say 'seek:' stream(f, 'c', 'seek =3 read') charin(f) stream(f, 'c', 'seek +4 read') charin(f),
  stream(f, 'c', 'seek -7 read char') charin(f)
say 'seek line:' stream(f, 'c', 'position 3 read line') linein(f),
  stream(f, 'c', 'query position read line')
call stream f, 'c', 'seek <5 read'
say 'from the end:' linein(f) stream(f, 'c', 'query streamtype')
call stream f, 'c', 'close'
say 'append:' stream(f, 'c', 'open write append') lineout(f, 'more') stream(f, 'c', 'flush'),
  stream(f, 'c', 'query size')
call stream f, 'c', 'close'
say 'replace:' stream(f, 'c', 'open write replace') stream(f, 'c', 'query size')

call charout f, 'dos' || '0d0a'x || 'a' || '000dff'x || 'b' || '0a'x || 'unended'
call charout f
say 'line ends:' lines(f, 'C') linein(f) c2x(linein(f)) linein(f) lines(f)
call lineout f

say 'two spellings:' lineout('twice', 'one') lineout('./twice', 'two') linein('twice') linein('twice')
say 'qualify:' (qualify(f) == directory()'/'f) (stream(f, 'c', 'query exists') == qualify(f))
say 'dates:' translate(stream(f, 'c', 'query datetime'), copies(9, 10), 0123456789),
  translate(stream(f, 'c', 'query timestamp'), copies(9, 10), 0123456789)
call lineout 'made'
say 'made by closing:' stream('made', 'c', 'query size')

long = copies('0123456789', 30000)
do 3; call lineout 'long', long; end
say 'long lines:' (linein('long') == long) (charin('long', , 300000) == long) lines('long', 'C')

do n = 1 to 3000; call lineout 'numbers', n; end
sum = 0
do n = 3000 to 1 by -7; sum = sum + linein('numbers', n) - n; end
say 'backwards:' sum linein('numbers', 2990) lines('numbers', 'C')

do round = 1 to 2
  do n = 1 to 450; call lineout 'many'n, round * n; end
end
sum = 0
do 2
  do n = 1 to 450; sum = sum + linein('many'n); end
end
say 'many files:' sum
say 'filespec:' filespec('path', '/a/b.c/d.e') filespec('name', '/a/b.c/d.e') '['filespec('drive', '/a')']'
