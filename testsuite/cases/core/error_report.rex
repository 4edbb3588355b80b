/* An untrapped error shows its clause and the calls that led to it. */
say 'before'
call outer 'text'
say 'never'

outer: procedure
  do 2
    total = 1 + inner(arg(1))
  end
  return

inner: procedure
  return arg(1) * 2
