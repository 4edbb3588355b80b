/* The stack commands and the external functions, reached from the default dialect. */
trace off
address mvs
queue 'base'
'QELEM'; say 'no buffer:' rc
'MAKEBUF'; say 'makebuf:' rc
queue 'b'; push 'a'
'MAKEBUF'; queue 'c'
'QBUF'; buffers = rc; 'QELEM'; say 'counts:' buffers rc queued()
'NEWSTACK'; queue 'private'
'QSTACK'; stacks = rc; 'QBUF'; say 'new stack:' stacks rc queued()
'DELSTACK'; 'QSTACK'; say 'back:' rc queued()
'DROPBUF x'; bad = rc; 'DROPBUF 3'; say 'refused:' bad rc
'DROPBUF'; pull first; say 'dropped:' rc first queued()
'DROPBUF 0'; 'QBUF'; say 'cleared:' rc queued()
'SUBCOM TSO'; known = rc; 'subcom ispexec'; say 'subcom:' known rc

address tso
say outtrap() outtrap('OUT.') out.0 out.max out.con
'LISTCAT'
address system 'echo one; echo two'
say out.0 out.1 '/' out.2 out.3
call outtrap 'line', 1, 'noconcat', 1
address system 'echo a; echo b; echo c'
say line0 line1 linetrapped symbol('line2')
address system 'true'
say line0 outtrap('off')
address system 'echo free again'
say msg('off') msg() msg('on')

say sysvar('sysenv') (sysvar('SYSUID') == userid()) '['sysvar('SYSPREF')']' linesize() externals()
say listdsi('A.B') '['storage('10', 4)']' getmsg('M.')
call try "sysvar('SYSNOTHING')"
call try "setlang()"
call try "prompt('ON')"
call try "mvsvar('SYSNAME')"
call try "syscpus('C.')"
exit

try:
  signal on syntax
  interpret 'say' arg(1)
  return
syntax:
  say arg(1) 'is error' rc
  return
