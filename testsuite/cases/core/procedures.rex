/* Arguments, results, scopes and exposure. */
call arguments
call arguments 1, , 'c'
call arguments , '', ,

say 'result:' symbol('RESULT')
call double 21
say result double(4) result
call nothing
say result
say factorial(10) fibonacci(15) is_even(101) ackermann(2, 3)

a = 'outer'; b = 'outer'; s. = 'default'; s.1 = 'one'; t.1 = 'kept'
call shares
say 'shared:' a
call hides
say 'hidden:' a b s.1
call exposes
say 'exposed:' a b s.1 s.2 s.3 t.1 fresh
call drops
say 'dropped:' a s.1 s.9

a = 1; b = 2; c = 3; s.k = 'tail'; names = 'a s.'
call exposes_list
say 'list:' a b s.k
call outer_link
say 'chain:' a b c

key = 'x'; table.key = 'for x'; table.other = 'for other'
call exposes_element
say 'element:' table.key',' table.other

/* A label without PROCEDURE works on the variables of whoever calls it. */
counter = 100
call bump
say 'own counter:' counts_alone() counter

depth = 0
call descend 3
say 'deepest:' depth

numeric digits 12; numeric fuzz 1; numeric form engineering; address first; address second
call changes_settings
say 'after:' digits() fuzz() form() address()
address
say 'toggled:' address()
numeric digits; numeric fuzz; numeric form scientific

call where
x = where()
say 'SIGL in a procedure:' hidden_sigl()

name = 'Made.'; i = 7
call value name'I', 'by name'
say made.7 value('made.i') symbol('made.i') symbol('made.8') symbol('1x') symbol('a b')
say by_name() name
say reverse('abc') 'REVERSE'('abc')
call leaves
say 'never'

arguments:
  line = arg()':'
  do n = 1 to 3
    line = line arg(n, 'E') || arg(n, 'O')'<'arg(n)'>'
  end
  say line
  return
double: return arg(1) * 2
nothing: return
factorial: procedure
  if arg(1) < 2 then return 1
  return arg(1) * factorial(arg(1) - 1)
fibonacci: procedure
  parse arg n
  if n < 2 then return n
  left = fibonacci(n - 1)
  return left + fibonacci(n - 2)
is_even: procedure; if arg(1) = 0 then return 1; return is_odd(arg(1) - 1)
is_odd: procedure; if arg(1) = 0 then return 0; return is_even(arg(1) - 1)
ackermann: procedure
  parse arg m, n
  if m = 0 then return n + 1
  if n = 0 then return ackermann(m - 1, 1)
  return ackermann(m - 1, ackermann(m, n - 1))

shares: a = 'changed'; return
hides: procedure
  say 'inside:' a b s.1
  a = 'inner'; s. = 'inner'
  return
exposes: procedure expose a s. fresh
  a = a '+'; b = 'inner'; s.2 = s.1 s.3; t.1 = 'inner'; fresh = 'new'
  return
drops: procedure expose a s.
  drop a s.
  return
exposes_list: procedure expose (names)
  a = a + 10; b = 'inner'; s.k = s.k names
  return
outer_link: procedure expose a b
  c = 'middle'
  call inner_link
  say 'middle:' c
  return
inner_link: procedure expose b c
  a = 'lost'; b = b * 10; c = c 'and inner'
  return
exposes_element: procedure expose key table.key
  say 'sees:' table.key',' table.other
  table.key = 'replaced'; table.other = 'private'
  return
bump: counter = counter + 1; return
counts_alone: procedure
  counter = 0
  do 3; call bump; end
  return counter
descend: procedure expose depth
  mine = arg(1); depth = depth + 1
  if mine > 0 then call descend mine - 1
  call charout , mine' '
  return
changes_settings:
  say 'inherited:' digits() fuzz() form() address()
  numeric digits 5; numeric fuzz 0; numeric form scientific; address third
  return
where: say 'called from line' sigl; return 0
hidden_sigl: procedure; return symbol('SIGL')
by_name: procedure
  call value 'name', 'private'
  return value('NAME') value('i')
reverse: return '<'"REVERSE"(arg(1))'>'
leaves: procedure
  say 'EXIT ends the program from any depth'
  exit
