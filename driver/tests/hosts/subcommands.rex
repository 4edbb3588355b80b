'plain' 1 + 1;  say rc
'long';         say length(rc) left(rc, 3)
'a' || '00'x;   say rc
call on error name trapped
call on failure name trapped
'error'
if arg(1) == 'fail' then 'failure'
address library 'from afar'; say rc
address library
'again'; say rc address()
return

trapped: say condition('C') condition('D') rc sigl; return
