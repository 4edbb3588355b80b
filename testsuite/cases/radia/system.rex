/* Radia's functions for the process, commands and files. */
start = getcwd()
'mkdir inner; printf abc > f; touch -t 199602141512.07 f'
say chdir('absent') chdir('inner') (getcwd() == start'/inner')
say putenv('HOME='start) chdir() (getcwd() == start) (cuserid() == userid())
say putenv('TREE=a=b') getenv('TREE') '['getenv('UNHEARD_OF')']' putenv('TREE') putenv('TREE =c') putenv('=c')
say WinExpandEnvironmentStrings('5% of %tree%%TREE% and %UNHEARD_OF% %')
say popen('echo 1; echo 2; exit 4') popen('echo 3; echo 4', 'P') popen('echo $TREE', 'Q')
do queued(); parse pull line; call charout , line' '; end; say queued()
say try("popen('true', 'X')")
say edmattr('f') '/' edmattr('absent') edmloc('f') edmloc('absent')
say edmcmd('SHOW wait echo waited') edmcmd('exit 1')
'mkfifo pipe'
say edmcmd('NOWAIT HIDE echo one > pipe') linein('pipe')
'mkfifo pipe2'
say nowait('echo two > pipe2') linein('pipe2')
quick = RxxCommandSpawn('exit 7')
slow = RxxCommandSpawn('sleep 1000; true')
say RxxCommandWait(quick) RxxCommandWait(quick, 't') RxxCommandWait(slow, 't')
say RxxCommandKill(slow) RxxCommandWait(slow) RxxCommandWait(99) RxxCommandKill(-1) RxxCommandSpawn('00'x)
say RxxOSName() RxxOSPathSeparator() RxxOSEnvironmentSeparator() c2x(RxxOSEndOfLineString()) RxxSleep(0)

say try("WinMessageBox('Text', 'Title')") try('WinGetVersion()') NvdVerQueryValueStringFileInfo('f')
key = 'HKEY_CURRENT_USER'
say WinRegCreateKey(key, 'k', 'h') WinRegOpenKey(key, 'k', 'h') WinRegCloseKey(key),
  WinRegDeleteKey(key, 'k') WinRegEnumKey(key, 0, 'n') WinRegEnumValue(key, 0, 'n', 't'),
  WinRegQueryInfoKey(key) WinRegQueryValue(key, 'v') WinRegSetValue(key, 'v', 'REG_SZ', ''),
  WinRegDeleteValue(key, 'v')
exit

/* The value of an expression, or the number of the error that it raises. */
try:
  signal on syntax name failed
  interpret 'return' arg(1)
failed:
  return 'error' rc
