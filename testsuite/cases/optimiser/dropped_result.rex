/* RESULT is used as a number, but a routine that returns nothing drops it. */
do i = 1 to 2
  call field i
  if result > 5 then say left(result, 9)'|'
end
exit

field:
  if arg(1) = 1 then return word('7 8', arg(1))
  return
