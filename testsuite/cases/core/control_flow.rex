/* IF, SELECT, every form of DO, LEAVE, ITERATE and SIGNAL. */
do n = -1 to 2
  if n < 0 then kind = 'negative'
  else if n = 0 then kind = 'zero'
  else if n // 2 then kind = 'odd'
  else kind = 'even'
  if n > 0 then if n = 1 then kind = kind 'and first'; else kind = kind 'and later'
  say n kind
end

do n = 1 to 4
  select
    when note('a') & n = 1 then say ' one'
    when note('b') & n = 2 then do
      say ' two'
    end
    when note('c') & n = 3 then
      select
        when n > 5 then nop
        otherwise say ' three'
      end
    otherwise
      call note '-'
      say ' many'
  end
end

list = ''
do i = 10 to 1 by -3; list = list i; end
say 'down:' list 'then' i
list = ''
do i = 0.10 to 0.5 by 0.15; list = list i; end
say 'decimal:' list 'then' i
list = ''
do i = ' 01 ' by 1e1 for 3; list = list i; end
say 'normalised:' list 'then' i
list = ''
do i = 1 to 10 for 8 while i < 7; list = list i; end
say 'while:' list 'then' i
list = ''
do i = 1 by 2 until i >= 5; list = list i; end
say 'until:' list 'then' i
do i = 3 to 2; say 'never'; end
do 0; say 'never'; end
do while 0; say 'never'; end
do until 1; say 'once, with' i; end
count = 0
do 2 + 1; count = count + 1; end
do forever until count = 6; count = count + 1; end
do forever; count = count + 1; if count > 8 then leave; end
say 'count:' count

/* The body may change the control variable, but not the limit or the step. */
limit = 20; step = 2; list = ''
do i = 1 to limit by step
  list = list i
  i = i * 2; limit = 0; step = 100
end
say 'changed:' list 'then' i
list = ''
do i = 1 to 6
  list = list i
  call skip_one
end
say 'changed by a routine:' list 'then' i
list = ''
do i = 999999998 for 4; list = list i; end
say 'past nine digits:' list

list = ''
do row = 1 to 4
  do column = 1 to 4
    if column > row then iterate row
    if column = 2 then iterate
    select
      when row = 4 & column = 3 then do; leave row; end
      otherwise list = list row'.'column
    end
  end column
  list = list 'unreached'
end row
say 'nested:' list 'then' row column

tries = 0
again:
tries = tries + 1
do 5
  do forever
    if tries < 3 then signal again
    signal counted
  end
end
counted: say 'signalled' tries 'times, last from line' sigl

do i = 1 to 3
  say 'dispatch:' dispatch(word('RED GREEN BLUE', i))
end
first: second: say 'fell through two labels'
signal twice
twice: say 'the first of two labels'
signal 1.5
say 'skipped'
1.5: say 'a label may be a number'
if = 1; then = 2; do = 3; end = 4
if if = 1 then say do + end
say 'a' ,
    'continued'||,
    'clause' /* with /* nested */ comments */
exit 3

twice: say 'the second of two labels'

note: call charout , arg(1); return 1
skip_one: i = i + 1; return

dispatch:
  do 3
    signal value arg(1)
  end
red: return 'r'
green: nop
blue: return 'g or b from line' sigl
