/* Backslashes, the drive C: and the device NUL, in streams, RexxUtil and the DOS utilities. */
home = directory()
full = 'C:'translate(home, '\', '/')
say SysMkDir('data') SysMkDir('data\old') rxmkdir(full'\data\new')
call lineout 'data\old\a.txt', 'first'
call lineout full'\data\old\a.txt', 'second'
call lineout 'c:data/old\a.txt'
say linein('data/old/a.txt') linein('.\data\old\..\old\a.txt')
say short(stream('data\old\a.txt', 'C', 'QUERY EXISTS')) short(qualify('data\b.txt'))
say stream(full'\data\old\a.txt', 'C', 'QUERY SIZE') stream('data\old\a.txt', 'C', 'CLOSE')
say SysFileCopy('data\old\a.txt', 'data\new\b.txt') SysFileMove('data\new\b.txt', 'data\c.txt')
call SysFileTree full'\data\*.txt', 'found', 'FSO'
say found.0 short(found.1) short(found.2)
call SysFileSearch 'sec', 'data\c.txt', 'hits'
say hits.0 hits.1 word(rxfinfo('data\*.txt'), 1) rxisdir('data\old') SysIsFile('data\c.txt')
call value 'PLACES', full'\data\new;data\old', 'OS2ENVIRONMENT'
say short(SysSearchPath('PLACES', 'a.txt'))
call value 'PLACES', 'data\new;'full'\data', 'OS2ENVIRONMENT'
say short(SysSearchPath('PLACES', 'c.txt'))

say short(directory('data\old')) directory('C:\') directory('C:')
'CD' full'\data\new'
say short(directory())
call directory home

say lineout('NUL', 'gone') charout('nul:', 'gone') SysIsFile('./NUL')
say SysFileDelete('D:\c.txt') rxcreate('D:\c.txt')
'ln -s data D:'
say SysFileDelete('D:\c.txt') '<'stream('data\old\a.txt', 'C', 'DELETE')'>' SysRmDir('data\old')
call lineout 'data\d.txt'
say dosdel('data\d.txt') dosdel('data\d.txt')
exit

short: return '~'substr(arg(1), length(home) + 1)
