/* Fills a stem with small whole numbers, and reads them back. */
parse arg size
do i = 1 to size
  cell.i = i // 10
end
sum = 0
do i = 1 to size
  sum = sum + cell.i
end
if sum = size % 10 * 45 then say 'ok'
