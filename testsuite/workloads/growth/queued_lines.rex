/* Queues that many lines, and pulls them again. */
parse arg size
do i = 1 to size
  queue 'line number' i
end
do while queued() > 0
  parse pull . . number
end
if number = size then say 'ok'
