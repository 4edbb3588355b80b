/* One position, a LINES that counts, and CD and SET that last, as on PC DOS and OS/2. */
f = 'data'
do n = 1 to 4; call lineout f, 'line' n; end
say 'after writing:' lines(f) stream(f, 'c', 'close')
say 'open:' stream(f, 'c', 'open') lines(f) linein(f) lines(f)
call lineout f, 'LINE 2'
say 'shared:' linein(f) linein(f, 1) linein(f) lines(f, 'N')
say 'seek:' stream(f, 'c', 'seek <7') charout(f, 'L') linein(f)
call lineout f
say 'still appends:' lines(f) lineout(f, 'line 5') lineout(f) lines(f)

say address()
'mkdir inner'
'cd inner'
say filespec('name', directory()) lines(f)
'SET GREETING=hello there'
'echo $GREETING'
say value('GREETING', , 'DOSENVIRONMENT')
