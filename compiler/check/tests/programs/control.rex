do i = 1 to 3
  if i = 1 then iterate i
  if i = 2 then leave j             /*! stray-leave: over `J` */
  call work
end
if arg() then do; iterate; end      /*! stray-leave: not in a loop */
do forever
  if arg() then leave
end
say 'after a loop that can end'
call late
call stops
call after_stop
call spins

work: procedure
  return
  say 'dead'                        /*! unreachable-code: never run */
  say 'the same stretch'
late: say 'first'
  procedure                         /*! misplaced-procedure: directly after a label */
  if arg() then return; else return 1
  return
stops: call fails
after_stop: procedure
  say 'falls through'
fails_too: procedure                /*! misplaced-procedure: EXIT or RETURN before the label */
  return
fails: exit 1
spins: do forever; end
  say 'dead'                        /*! unreachable-code: never run */
