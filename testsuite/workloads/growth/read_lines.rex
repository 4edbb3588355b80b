/* Writes a file of that many bytes, and reads it back with LINEIN. */
numeric digits 12
parse arg size
line = copies('x', 99)
do size % 100
  call lineout 'lines.txt', line
end
call lineout 'lines.txt'
bytes = 0
do while lines('lines.txt') > 0
  bytes = bytes + length(linein('lines.txt')) + 1
end
call stream 'lines.txt', 'c', 'open write replace'
if bytes = size then say 'ok'
