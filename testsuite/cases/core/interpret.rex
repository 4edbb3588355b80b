/* Interpreted text shares the variables, settings, arguments and labels of the code around it. */
a = 6
interpret 'b = a * 7; s.b = "answer"'
say b s.42
do i = 1 to 3
  interpret 'v'i '= i * i; sum'i '=' i '+ v'i
end
say v1 v2 v3 sum3
interpret 'do j = 1 to 9; if j = 2 then iterate; if j > 4 then leave; call charout , j; end; say'
interpret 'select; when a = 5 then say "five"; otherwise say "not five"; end'
interpret ''
interpret '/* only a comment */'
interpret 'interpret "interpret ''say a + 1''"'
interpret 'parse value "x y" with p q; drop a'
say q p a

list = ''
do i = 1 to 10
  list = list i
  interpret 'i = i + 2'
end
say 'the control variable:' list

/* The same text means the variables of whichever scope runs it. */
step = 'n = n + 1'; n = 100
do 3; interpret step; end
say n private(step) n

interpret 'say twice(4) twice(twice(1)); call twice 5'
say result
say first_argument('one', 'two') evaluate('2 ** 10') countdown(5)

call precise
say digits() 2 / 3
interpret 'numeric digits 4'
say 2 / 3 9999 + 1
numeric digits

do i = 1 to 3
  interpret 'if i = 2 then signal escaped'
end
escaped: say 'escaped at' i 'from line' sigl

call try 'say 1 +'
call try 'say "open'
call try 'do 2; nop'
call try 'end'
call try 'x = 1 / 0'
call try 'signal nowhere'
call try 'say substr()'
call try 'nop'

interpret 'signal on novalue name unset'
say never_set
unset: say condition('C') condition('D') sigl

total = 0
do i = 1 to 3000
  interpret 'total = total +' i
end
say total
call ends
say 'never'

private: procedure
  n = 0
  interpret arg(1)
  return n
twice: procedure; return 2 * arg(1)
first_argument: interpret 'parse arg x, y; return x arg(2) arg()'
evaluate: procedure; interpret 'return' arg(1)
countdown: procedure
  interpret 'if arg(1) = 0 then return "go"; return arg(1) countdown(arg(1) - 1)'
precise:
  interpret 'numeric digits 20'
  say digits() 2 / 3
  return
try: procedure
  signal on syntax
  interpret arg(1)
  say arg(1)': fine'
  return
syntax: say arg(1)': error' rc 'at line' sigl; return
ends: interpret 'do 3; exit 5; end'
