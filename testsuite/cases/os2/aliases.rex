/* RXFUNCADD may give a library's function another name. */
say rxfuncquery('Order') rxfuncadd('Order', 'RexxUtil', 'SysStemSort') rxfuncquery('ORDER')
say rxfuncadd('Root', 'rxmath', 'RxCalcSqrt') root(81) 'Root'(4)
say sorted('pear', 'apple')
say rxfuncadd('SysSleep', 'RexxUtil', 'SysCls') rxfuncadd('Other', 'RexxUtil', 'SysNothing')
say rxfuncdrop('root') rxfuncquery('Root') rxfuncdrop('Root') rxfuncquery('RxCalcSqrt')
signal on syntax
say root(81)
syntax: say 'error' rc
exit

sorted: procedure
  list.0 = 2
  parse arg list.1, list.2
  call Order 'list.'
  return list.1 list.2
