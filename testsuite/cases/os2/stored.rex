/* Named queues and profiles. */
queue 'own line'
say RxQueue('Get') RxQueue('Create', 'Jobs') RxQueue('Exists', 'JOBS') RxQueue('Exists', 'other')
other = RxQueue('Create', 'jobs')
third = RxQueue('c')
say (other \== 'JOBS') (third \== other) RxQueue('Delete', other) RxQueue('Delete', third)
say RxQueue('Set', 'jobs') RxQueue('g') queued()
queue 'second'
push 'first'
call lineout 'QUEUE:', 'a' || '0A00'x
'printf "fourth\nfifth\n" | rxqueue jobs'
say queued() linein('QUEUE:')
parse pull line; say line
parse pull line; say c2x(line)
say RxQueue('Set', 'Session') queued() RxQueue('Open', 'jobs')
call RxQueue 'Set', 'JOBS'
do queued(); pull line; say line; end
say RxQueue('Delete', 'jobs') RxQueue('Delete', 'jobs') RxQueue('Delete', '../x') RxQueue('Delete', 'SESSION')
say try('queued()') try("RxQueue('Set', 'a b')") try("RxQueue('Set')") try("RxQueue('X')")

folder = value('XDG_STATE_HOME', , 'OS2ENVIRONMENT')'/rexxc/queues'
call RxQueue 'Set', RxQueue('Create', 'kept')
'cd' folder '&& stat -c "%a %n" . * && echo rubbish > KEPT.que'
say try('queued()') try("RxQueue('Delete', 'kept')") linein(folder'/KEPT.que')
call RxQueue 'Set', 'SESSION'
pull line; say line

say '['SysIni(, 'Editor', 'Width', 80)']' SysIni('USER', 'Editor', 'Width') SysIni(, 'Editor', 'Depth')
call SysIni , 'Editor', 'Bytes', '000AFF'x
call SysIni 'BOTH', 'Editor', 'Width', 132
call SysIni 'SYSTEM', 'Editor', 'Width', 40
call SysIni 'system', 'Mail', 'Host', ''
say c2x(SysIni(, 'Editor', 'Bytes')) SysIni('BOTH', 'Editor', 'Width') SysIni('SYSTEM', 'Editor', 'Width'),
  '['SysIni('BOTH', 'Mail', 'Host')']' SysIni('USER', 'Mail', 'Host')
say '['SysIni('BOTH', 'All:', 'apps')']' apps.0 apps.1 apps.2
say '['SysIni(, 'Editor', 'ALL:', 'keys.')']' keys.0 keys.1 keys.2
say '['SysIni(, 'Editor', 'Width', 'DELETE:')']' SysIni(, 'Editor', 'Width') SysIni('BOTH', 'Editor', 'Width')
say '['SysIni(, 'Editor', 'DELETE:') || SysIni('SYSTEM', 'Mail')']' SysIni(, 'Editor', 'ALL:', 'keys') keys.0
say '['SysIni('own.ini', 'A', 'k', 'v')']' SysIni('./own.ini', 'A', 'k') SysIni('no/such.ini', 'A', 'k', 'v')
call lineout 'text.ini', '[A]'
call lineout 'text.ini'
say SysIni('text.ini', 'A', 'k', 'v') SysIni('text.ini', 'ALL:', 'apps') chars('text.ini')
say try("SysIni(, 'ALL:')") try("SysIni(, 'A', , 'v')")
exit

/* The value of an expression, or the number of the error that it raises. */
try:
  signal on syntax name failed
  interpret 'return' arg(1)
failed:
  return 'error' rc
