/* Each TRACE setting. */
say trace()
trace results
x = 2 + 3 /* no comment shows */
parse value 'a b c' with first . last
if x > 4 then say 'big'
do i = 1 to 2
  call double i
end
trace intermediates
s.x = -x || length(first)
say s.x unset
interpret 'y =' x
trace labels
call double 1
trace commands
'exit' 3
trace error
'exit 0'
'exit 4'
trace all
call quiet
say trace('Off') trace()
/* Tracing may start in the middle of compiled loops. */
do i = 1 to 2
  do j = 1 to 2
    if i = 2 & j = 2 then trace results
    sum = i + j
  end
end
trace normal
say i j sum
exit
double: return arg(1) * 2
quiet: trace off
  hidden = 1
  return
