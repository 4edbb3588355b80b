/* ADDRESS, return codes, and redirection to stems and streams. */
trace off
say 'before'; 'echo between'; say 'after' rc
'exit 3'; say rc
'kill -9 $$'; say rc
call lineout 'fresh', 'flushed for the command'
'cat fresh'
say linein('fresh') lines('fresh')
'echo added >> fresh'
say lines('fresh') linein('fresh')

say '['value('REXX_CASE', 'a b', 'ENVIRONMENT')']' value('REXX_CASE', , 'ENVIRONMENT')
'echo "$REXX_CASE"'

in.0 = 3; in.1 = 'pear'; in.2 = 'apple'; in.3 = 'fig'
address system 'sort' with input stem in. output stem out.
say out.0 out.1 out.2 out.3
address system 'printf "x\r\n\nunended"; echo oops >&2' with output append stem out. error stem err.
say out.0 out.4 '['out.5']' out.6 err.0 err.1
address system 'sort -r' with input stem in. output stem in.
say in.0 in.1 in.2 in.3
address system 'true' with output stem out.
say out.0

address system 'echo one' with output stream 'log'
address system 'echo two' with output append stream 'log'
address system 'tr a-z A-Z' with input stream 'log' output stem out.
say out.0 out.1 out.2

do n = 1 to 40000; big.n = n copies('x', 40); end
big.0 = 40000
address system 'cat' with input stem big. output stem copy.
say copy.0 (copy.40000 == big.40000)

address system with output stem kept.
'echo lasting'
say kept.0 kept.1
address
'echo plain'
