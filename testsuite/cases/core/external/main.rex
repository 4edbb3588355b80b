/* An external routine has its own variables, labels and settings, and shares the queue. */
numeric digits 20
secret = 'main'
signal on novalue
say describe(1, , 3)
call describe
say result secret digits()
say 'twice:' counter() counter()
say power(2, 10)
queue 'for the routine'
call swap_line
parse pull line; say line
say quits(1) 'and the caller goes on'
call quits
say symbol('RESULT')
interpret 'say power(3, 3)'

signal on syntax
say power(2, 'x')
say 'never'
syntax: say 'error' rc 'reaches the caller at line' sigl
exit

helper: return 'label of main'
