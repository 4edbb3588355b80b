/* How positions and literals in a PARSE template act on each other. */
s = 'ab:cd:ef'
parse var s p ':' q r +3 t;        call show
parse var s p ':' q -1 r;          call show
parse var s p ':' q +0 r;          call show
parse var s p ':' q 4 r;           call show
parse var s p ':' q 3 r;           call show
parse var s p ':c' q 4 r;          call show
parse var s p 'none' q -2 r;       call show
parse var s p 20 q -2 r;           call show
parse var s 3 p -20 q +2 r 0 t;    call show
parse var s p '' q 1 r ':' ':' t;  call show
parse value 1234 + 0 with p 3 q 1 r .;               call show
parse value -1.50 * 1 with p '.' q 1 r;              call show
parse upper value '  one   two  ' with p q;          call show
parse value copies(' ', 40)'w'copies('x', 20) 'y' with p q r;  call show

/* Peeling shares the bytes of a long string. */
s = copies('alpha beta  ', 500)
count = 0
do while s \= ''
  parse var s p s
  count = count + length(p)
end
say count
exit

show:
  say '['p']['q']['r']['t']'
  parse value '' with p q r t
  return
