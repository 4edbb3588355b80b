/* RexxUtil's functions for files, trees and drives. */
if RxFuncQuery('SysLoadFuncs') then call RxFuncAdd 'SysLoadFuncs', 'RexxUtil', 'SysLoadFuncs'
call SysLoadFuncs
say 'mkdir' SysMkDir('top') SysMkDir('top') SysMkDir('no/such') SysMkDir(copies('n', 300))
call directory 'top'
here = directory()
call SysMkDir 'sub'
call lineout 'a.txt', 'Red fox'
call lineout 'a.txt', 'blue bird' || '0D'x
call charout 'a.txt', 'red ant'
call lineout 'plain', ''
call lineout '.hidden', 'h'
call lineout 'sub/B.TXT', 'bb'

/* None of the files has been closed. */
say 'search' SysFileSearch('RED', 'a.txt', 'hit.') list('hit.')
say 'search' SysFileSearch('red', 'a.txt', 'hit', 'cn') list('hit.')
say 'search' SysFileSearch('bird', 'a.txt', 'deep.er') list('deep.er.')
say 'search' SysFileSearch('x', 'absent', 'hit') hit.0 SysFileSearch('x', 'sub', 'hit')
say try("SysFileSearch('x', 'a.txt', 'hit', 'Z')") try("SysFileSearch('x', 'a.txt', '1st')")

'touch -t 200102031605.06 a.txt plain .hidden sub/B.TXT; touch -t 199911300007 sub'
say 'tree' SysFileTree('*.*', 'f') f.0
do i = 1 to f.0; say changestr(here, f.i, ''); end
say tree('a.txt', 'T')
say tree('sub', 'L')
say tree('*.txt', 'FSO') '/' tree('*.txt', 'FSOI') '/' tree('*', 'DO') '/' tree('sub/', 'O')
say tree('?????', 'O') '/' tree('*', 'O', '**+**') '/' tree('*', 'SO', '+--') '/' tree('no/*', 'O')
say tree('plain', 'T', , '***+*')
say tree('*', 'O', '***+*') '/' tree('*', 'O', '***+*', '---') '/' tree('plain', 'T', , '***-*')
'ln -s .. sub/loop; ln -s nowhere sub/broken'
say tree('sub/*', 'SO')
say try("SysFileTree('*', 'f', 'X')") try("SysFileTree('*', 'f', 'O', '+?')")

say 'kinds' SysFileExists('sub') SysFileExists('absent') SysIsFile('plain') SysIsFile('sub'),
  SysIsFileDirectory('sub') SysIsFileDirectory('plain')
say 'copy' SysFileCopy('a.txt', 'copy') SysFileCopy('copy', './copy') SysFileCopy('absent', 'x'),
  SysFileCopy('copy', 'sub') tree('copy', 'T')
say 'move' SysFileMove('copy', 'plain') SysFileMove('copy', 'sub/moved') SysIsFile('copy'),
  linein('sub/moved')
say 'delete' SysFileDelete('sub/moved') SysFileDelete('sub/moved') SysFileDelete('no/such'),
  SysFileDelete('sub') SysFileDelete('*') SysFileDelete('a' || '00'x)
say 'rmdir' SysRmDir('sub') SysRmDir('absent') SysRmDir(here) SysMkDir('new') SysRmDir('new')

call value 'PLACES', '/absent:' || here'/sub', 'OS2ENVIRONMENT'
say 'path' (SysSearchPath('places', 'B.TXT') == here'/sub/B.TXT'),
  (SysSearchPath('PLACES', 'plain') == here'/plain') '['SysSearchPath('PLACES', 'plain', 'N')']'

do digit = 0 to 8; call lineout 'work'digit, ''; end
say 'temporary' SysTempFileName('work?') SysTempFileName('work#', '#')
call lineout 'work9', ''
say '['SysTempFileName('work?')']['SysTempFileName('fixed')']',
  translate(SysTempFileName('??x.???'), , '0123456789', '#')

/* Not every file system has extended attributes, and one without them must say so. */
code = SysPutEA('plain', '.Type', 'a' || '00'x)
if code = 50 then works = SysGetEA('plain', '.Type', 'ea') = 50
else works = code SysGetEA('plain', '.TYPE', 'ea') c2x(ea) SysPutEA('plain', '.type', ''),
  SysGetEA('plain', '.Type', 'ea') length(ea) == '0 0 6100 0 0 0'
say 'attributes' works SysGetEA('absent', 'a', 'ea') SysPutEA('no/such', 'a', 'b')

parse value SysDriveInfo('C:') with drive free total .
say 'drives' drive (free <= total) word(SysDriveInfo('/proc/self'), 1) '['SysDriveInfo('Q:')']',
  (wordpos('/', SysDriveMap()) > 0) wordpos('/proc', SysDriveMap('C:', 'LOCAL')) try("SysDriveMap(, 'ODD')")
exit

tree:
  call SysFileTree arg(1), 'f.', arg(2), arg(3), arg(4)
  return changestr(here'/', list('f.'), '')

list:
  items = ''
  do n = 1 to value(arg(1)0); items = items'<'value(arg(1)n)'>'; end
  return items

/* The value of an expression, or the number of the error that it raises. */
try:
  signal on syntax name failed
  interpret 'return' arg(1)
failed:
  return 'error' rc
