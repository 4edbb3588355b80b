/* Loops that leave their work early must not grow. Each is run until its caches are full, and then
   again, between two readings of the process's size. Under valgrind, which has a size of its own,
   the check for lost blocks takes the place of the readings. */
measures = value('REXXC_TEST_VALGRIND', , 'ENVIRONMENT') == ''
rounds = word(300 6000, measures + 1)
long = copies('x', 400)
kinds = 'syntax novalue nested notready lostdigits signal interpret unparsed interpret_signal',
        'procedure parse external'
do while kinds \== ''
  parse var kinds kind kinds
  call run translate(kind), 1000
  before = size()
  call run translate(kind), rounds
  growth = size() - before
  if measures & growth > 150 then say kind 'grew by' growth 'KiB'
  else say kind 'is steady'
end
exit

size: procedure
  parse value linein('/proc/self/statm') with . . . . . pages .
  call lineout '/proc/self/statm'
  return pages * 4

/* Each kind is a label, which comes back by SIGNAL. */
run: procedure expose long
  parse arg kind, left
  call on notready name handler
again:
  signal on syntax name again
  signal on novalue name again
  signal on lostdigits name again
  left = left - 1
  if left < 0 then return
  text = long || left
  signal value kind

syntax:
  say (text || 1) (text || 2) substr(text || 3, 0)
novalue:
  stem.text = (text || 1) never_set
nested:
  call fail text || 1, (text || 2) fail(text || 3)
  signal again
notready:
  line = (text || 1) linein('absent/file')
  signal again
lostdigits:
  say (text || 1) (copies(7, 200) + left)
signal:
  do outer = 1 to copies(9, 9) by 1.5 while text || 1 \== ''
    do 3
      select
        when outer = 1 then signal again
      end
    end
  end
interpret:
  interpret "do 2; copy = '"text"' || left; end"
  signal again
unparsed:
  interpret "say ('"text"'"
interpret_signal:
  interpret "do i = 1 to 5; interpret ""if '"text"' \== '' then signal again""; end"
procedure:
  call scoped text || 1
  signal again
parse:
  parse value text text with first +(text) second
external:
  call absent_routine text || 1

fail: procedure
  signal on syntax name failed
  local.1 = arg(1) || 1
  return (local.1 || 2) + 1
failed:
  return condition('D')

scoped: procedure expose long stem.1
  numeric digits 50
  address value 'E' || left(arg(1), 100)
  local.long = arg(1)
  do i = 1 to 5
    interpret 'if i = 2 then return local.long'
  end

handler:
  return
