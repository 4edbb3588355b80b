/* LINEOUT at a line number ends the file there. */
f = 'data'
do n = 1 to 4; call lineout f, 'line' n; end
call lineout f, 'two', 2
call lineout f, 'three'
call lineout f
say stream(f, 'c', 'open') address()
do lines(f); say linein(f); end
