/* A routine that returns nothing drops .RESULT, whose value is then its own name. */
do i = 1 to 3
  call odd_only i
  say .result result
end
exit

odd_only:
  if arg(1) // 2 then return 'RESULT' arg(1)
  return
