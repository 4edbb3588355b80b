/* Errors that only running can find, each trapped with its number and line. */
do n = 1 to 32
  say n':' attempt(n)
end
exit

attempt: procedure
  signal on syntax
  word = 'abc'; half = 1.5; minus = -1; zero = 0; two = 2; empty = ''
  signal value 'CASE'arg(1)
case1: select; when zero then nop; end
case2: signal value word
case3: procedure
case4: trace value 'Z'
case5: do half; end
case6: do minus; end
case7: do i = 1 for half; end
case8: say 2 ** half
case9: parse var word +(half) rest
case10: leave
case11: do i = 1 to 2; iterate j; end
case12: numeric digits 3; numeric fuzz 3
case13: if two then nop
case14: do while word; end
case15: do until empty; end
case16: say two & 1
case17: say \word
case18: say left(word, minus)
case19: say word + 1
case20: say -empty
case21: do i = 1 to word; end
case22: do i = 1 to 2; i = word; end
case23: say 1 / zero
case24: say 1e999999999 * 10
case25: say 1e20 % 3
case26: say no_result()
case27: say 'NO_SUCH_ROUTINE'()
case28: select
    when zero then nop
  end
case29: say left(word)
case30: say left(, two)
case31: say left(word, , '*')
case32: say max()
  return 'no error'
no_result: return
syntax: if arg(1) > 27 then rc = .mn
  return 'error' rc 'at line' sigl
