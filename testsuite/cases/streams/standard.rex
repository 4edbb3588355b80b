/* The standard streams under all their names, and the queue. */
call lineout , 'default'
call lineout 'STDOUT', 'bare'
call charout 'stdout:', 'colon '
call lineout '<stdout>', 'and brackets'
call lineout 'STDERR:', 'first complaint'
call lineout '<stderr>', 'second complaint'
call lineout 'stdout'
say 'still open:' stream('stdout') '['stream('./STDOUT', 'c', 'query exists')']'

queue 'second'; push 'first'; queue 'third' || '0a'x || 'entire'
say 'queued:' queued() lines('QUEUE:') lineout('queue:', 'fourth') queued()
parse linein typed
parse pull a; pull b
say typed a b length(linein('QUEUE:')) linein('QUEUE:')
parse pull a
say a charin() charin('stdin:', , 3) linein('<stdin>') lines()

queue 'base'
say 'buffers:' makebuf()
queue 'b'; push 'a'
say makebuf() queued()
queue 'c'
say dropbuf() queued() dropbuf(5)
parse pull a; parse pull b; parse pull c
say a b c makebuf() makebuf() makebuf() dropbuf(-2)
queue 'listed'
call buftype
say desbuf() queued()

do n = 1 to 100000; queue n; end
sum = 0
numeric digits 12
do queued(); pull n; sum = sum + n; end
say sum

do while lines() > 0; say '>' linein(); end
signal on notready
pull
say 'not reached'
notready: say 'end of input:' stream('stdin')
