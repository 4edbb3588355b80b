/* Environments, conditions, the queue as a target, and the RXQUEUE filter. */
trace off
call on error
call on failure
'exit 1'
'no-such-program-anywhere 2>/dev/null'
address nowhere 'anything'
address path 'no-such-program-anywhere'
address ispexec 'DISPLAY PANEL(MENU)'
address command 'printf [%s] $HOME * "a  b" ; '''' >x'
say
address '' 'echo default'
address sh 'echo one; echo two >&2; echo three' with output stem all. error stem all.
say all.0 all.1 all.2 all.3
do n = 1 to 20000; unread.n = copies('x', 50); end
unread.0 = 20000
address unix 'true' with input stem unread.
address system 'yes | head -n 1'

here = directory()
'cd /'
say 'cd stays in its shell:' (directory() == here)

address system 'echo a; echo b' with output fifo ''
address system 'echo c; echo d' with output lifo ''
address system 'tr -d "\n"; echo' with input fifo ''
say queued()

'echo shown; printf "1\n2\n" | rxqueue'
'printf "3\n4\n" | RXQUEUE /LIFO'
call lineout 'five', 5
'rxqueue session /fifo < five'
'echo "quoted | rxqueue"'
text = ''
do queued(); parse pull line; text = text line; end
say 'queue:'text
queue 'doomed'
'rxqueue /clear'
say queued()

call lineout 'sorted', 'b'; call lineout 'sorted', 'a'
address system 'sort' with input stream 'sorted' output stream 'sorted'
say linein('sorted') linein('sorted')
address system 'echo not run' with input stream 'absent'

address cmd with output append stem log. input normal
say address() '/' address('I') '/' address('O') '/' address('E')
call elsewhere
say address()
address
say address() '/' address('O')

signal on syntax
address system 'cat' with input stem uncounted.
syntax: say 'error' rc
exit

elsewhere: address value 'PA' || 'TH'; return
error: failure: say condition('C') rc; return
