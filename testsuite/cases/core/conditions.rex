/* SIGNAL ON and CALL ON. */
trace off
say 'at first: <'condition('C')'><'condition('I')'><'condition('S')'>'
call syntax_trap
call novalue_trap
call lost_digits_trap
call command_traps
call signalled_command
call stream_traps
call waits_for_the_clause
call inherited_trap
call trap_ends_with_routine
call unset_list
call retry_in_a_loop
say 'at last: <'condition('C')'>'
exit

show: say ' ' condition('C') condition('I') condition('S') 'at line' arg(1); return

syntax_trap: procedure
  say 'SYNTAX keeps what was done, and abandons the rest of the clause'
  signal on syntax name divided
  total = 0
  do i = 3 to -3 by -1
    total = total + 6 / i
  end
divided: call show sigl
  say ' ' rc i total
  return

novalue_trap: procedure
  say 'NOVALUE'
  signal on novalue name unset
  k = 'key'; s.k = 1; s.other = value('absent') symbol('absent')
  say ' ' s.k s.other
  drop s.k
  say s.k
unset: call show sigl
  say ' ' condition('D') still_unset
  return

lost_digits_trap: procedure
  say 'LOSTDIGITS'
  signal on lostdigits name lost
  numeric digits 5
  say ' ' 12345 * 10 1 / 3
  long = 1234567
  say long + 1
lost: call show sigl
  say ' ' condition('D')
  return

command_traps: procedure
  say 'CALL ON ERROR returns to the next clause'
  call on error name failed
  result = 'kept'
  do code = 0 to 2
    'exit' code
    say '  after' code rc result
  end
  call off error
  'exit 9'
  say '  untrapped' rc '<'condition('C')'>'
  return
failed:
  say ' ' condition('C') condition('I') condition('S') 'at line' sigl':' condition('D') rc
  'exit 7'
  return 'ignored'

signalled_command: procedure
  say 'SIGNAL ON replaces CALL ON'
  call on error name failed
  signal on error name gave_up
  'exit 4'
  say 'never'
gave_up: call show sigl
  say ' ' rc condition('D')
  return

stream_traps: procedure
  say 'NOTREADY'
  call lineout 'two.txt', 'one'; call lineout 'two.txt', 'two'; call lineout 'two.txt'
  signal on notready name ended
  do count = 0
    line = linein('two.txt')
  end
ended: call show sigl
  say ' ' count line right(condition('D'), 7)
  return

waits_for_the_clause: procedure
  say 'A handler waits for the end of its clause, though the clause calls a routine'
  call on notready name not_ready
  text = 'old'
  text = '<'linein('absent.txt')'>' busy() busy()
  say '  next clause'
  return
busy:
  do 2; say '  in the routine'; end
  return 'r'
not_ready: say '  handler sees' text; return

inherited_trap: procedure
  say 'A trap is inherited, and acts in the routine that fails'
  signal on syntax name in_callee
  level = 'caller'
  say ' ' fails() 'and' level
  say ' ' fails() 'again'
  return
fails: procedure
  level = 'callee'
  return 'a' + 1
in_callee: return 'error' rc 'in' level

trap_ends_with_routine: procedure
  say 'A trap ends with the routine that set it'
  call sets_trap
  say ' ' no_value
  return
sets_trap: signal on novalue name unset; return

unset_list: procedure
  say 'An unset list in EXPOSE is trapped in the new scope'
  signal on novalue name in_new_scope
  mine = 'visible'
  call exposes_unset
  say '  back with' mine
  return
exposes_unset: procedure expose (list)
  say 'never'
in_new_scope:
  say ' ' condition('D') mine
  mine = 'private'
  return

retry_in_a_loop: procedure
  say 'A trap can be set again'
  items = '4 x 0 2'; sum = 0
next_item:
  signal on syntax name bad_item
  do while items \= ''
    parse var items item items
    sum = sum + 8 / item
  end
  say '  sum' sum
  return
bad_item: say '  error' rc 'for' item; signal next_item
