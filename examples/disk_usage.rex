/* An OS/2-style utility: what takes the room in a folder and those below it. */
/*                                                                            */
/*   rexxc --dialect os2 disk_usage.rex && ./disk_usage /usr/share            */

call RxFuncAdd 'SysLoadFuncs', 'RexxUtil', 'SysLoadFuncs'
call SysLoadFuncs

parse arg folder
if folder = '' then folder = '.'
if \SysIsFileDirectory(folder) then do
  call lineout 'STDERR:', 'There is no folder' folder
  exit 2
end
root = strip(qualify(folder), 'Trailing', '/') || '/'
call SysFileTree root'*', 'file.', 'FST'

total = 0
kinds = 0
files. = 0
bytes. = 0
numeric digits 18
do i = 1 to file.0
  parse var file.i . size . path
  path = substr(strip(path, 'Leading'), length(root) + 1)
  name = filespec('Name', path)
  period = lastpos('.', name)
  if period > 1 then kind = translate(substr(name, period))
  else kind = '(none)'
  if files.kind = 0 then do
    kinds = kinds + 1
    kind_name.kinds = kind
  end
  files.kind = files.kind + 1
  bytes.kind = bytes.kind + size
  total = total + size
  file.i = right(size, 14) path       /* aligned sizes sort as text */
end

do i = 1 to kinds
  kind = kind_name.i
  by_kind.i = right(bytes.kind, 14) right(files.kind, 7) kind
end
by_kind.0 = kinds

say file.0 'files hold' total 'bytes.'
call show_largest 'by_kind.', right('Bytes', 14) right('Files', 7) 'Kind'
call show_largest 'file.', right('Bytes', 14) 'File'
exit 0

show_largest:
  parse arg list, heading
  call SysStemSort list, 'Descending', , , , 1, 14
  say
  say heading
  do line = 1 to min(value(list'0'), 10)
    say value(list || line)
  end
  return
