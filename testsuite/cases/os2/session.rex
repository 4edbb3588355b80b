/* Libraries, the environment, the terminal's functions without a terminal, and what is missing. */
say RxFuncAdd('SysCls', 'REXXUTIL.DLL', 'SysCls') RxFuncAdd('SysLoadFuncs', 'regutil'),
  RxFuncAdd('SysCls', 'other', 'SysCls') RxFuncAdd('SysOdd', 'RexxUtil', 'SysOdd'),
  RxFuncAdd('Wipe', 'RexxUtil', 'SysCls')
say RxFuncQuery('syscls') RxFuncDrop('SysCls') RxFuncQuery('SysCls') RxFuncDrop('SysCls') RxFuncQuery('Odd')
say SysLoadFuncs() RxFuncQuery('SysCls') SysDropFuncs() RxFuncQuery('SysSleep'),
  RxFuncAdd('SysSleep', 'RexxUtil', 'SysSleep') RxFuncQuery('SysSleep')

start = directory()
call SysMkDir 'inner'
call value 'TREE', 'oak', 'OS2ENVIRONMENT'
say endlocal() setlocal()
call value 'TREE', 'elm', 'OS2ENVIRONMENT'
call setlocal
call value 'BUSH', 'box', 'OS2ENVIRONMENT'
call directory 'inner'
say state() endlocal() state()
say unbalanced() state()
say endlocal() state() endlocal()

say '['beep(440, 1)']' try('beep(36, 1)') try('beep(440, 60001)')
call time 'R'
say SysSleep(0.05) (time('E') >= 0.05) try('SysSleep(-1)') try("SysSleep('long')")
say translate(right(SysOS2Ver(), 4), , '0123456789', '#')

say SysTextScreenSize()
say SysCls() SysCurPos() SysCurPos(3, 7) SysCurPos(99, 999) SysCurPos()
say SysCurState('off') SysCurState('ON') try("SysCurState('dim')") try('SysCurPos(1)')
say SysGetKey() SysGetKey('NoEcho') linein() '['SysGetKey()']' try("SysGetKey('loud')")

say SysCreateObject('Class', 'Title', 'Place') SysRegisterObjectClass('Class', 'Module'),
  SysDeregisterObjectClass('Class') SysSetIcon('a', 'a.ico') SysWaitNamedPipe('\PIPE\a', -1)
say try("RxMessageBox('Go on?')") try("SysQueryClassList('list.')") try('SysGetMessage(34)'),
  try('SysTextScreenRead(0, 0)')

/* HALT ends a sleep. */
signal on halt
call nowait 'kill -TERM' getpid()
call SysSleep 1000
halt:
say condition('C')
exit

state:
  return '<'value('TREE', , 'OS2ENVIRONMENT') value('BUSH', , 'OS2ENVIRONMENT'),
    substr(directory(), length(start) + 1)'>'

/* The value of an expression, or the number of the error that it raises. */
try:
  signal on syntax name failed
  interpret 'return' arg(1)
failed:
  return 'error' rc
