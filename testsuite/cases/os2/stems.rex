/* RexxUtil's functions for lists in stems. */
call fill 'pear Fig apple 10 9 fig'
say SysStemSort('s.') list('s.')
say SysStemSort('s', 'Descending') list('s.')
say SysStemSort('s.', 'A', 'I') list('s.')
call fill 'z3c y1b x2a w0d'
say SysStemSort('s.', , , , , 2, 2) list('s.')
say SysStemSort('s.', , , 2, 4, 3) list('s.')
say try("SysStemSort('none.')") try("SysStemSort('s.', , , 1, 9)") try("SysStemSort('s.', , , 3, 2)")
call fill 'a b c'
say SysStemInsert('s.', 1, 'first') SysStemInsert('s.', 5, 'last') list('s.')
say SysStemDelete('s.', 2) SysStemDelete('s.', 3, 2) list('s.') symbol('s.3')
say try("SysStemInsert('s.', 4, 'x')") try("SysStemDelete('s.', 3)") try("SysStemDelete('s.', 2, 2)")
call fill 'a b c'
say SysStemCopy('s.', 't.') list('t.')
say SysStemCopy('s.', 't.', 2, 2, 2, 'Insert') list('t.')
say SysStemCopy('s.', 't.', 1, 5, 2, 'Overlay') list('t.')
say SysStemCopy('s.', 't.', 3) list('t.')
say try("SysStemCopy('s.', 't.', 1, 9)") try("SysStemCopy('s.', 't.', 2, 1, 3)")
drop s.2
say try("SysStemSort('s.', 'D')") list('s.')
s.0 = 0
say SysStemSort('s.') SysStemInsert('s.', 1, 'only') list('s.')
exit

fill:
  drop s.
  s.0 = words(arg(1))
  do n = 1 to s.0; s.n = word(arg(1), n); end
  return

list:
  items = ''
  do n = 1 to value(arg(1)0); items = items value(arg(1)n); end
  return strip(items)

/* The value of an expression, or the number of the error that it raises. */
try:
  signal on syntax name failed
  interpret 'return' arg(1)
failed:
  return 'error' rc
