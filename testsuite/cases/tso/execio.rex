/* REXX: ALLOCATE, FREE and EXECIO, with each of their return codes. */
trace off
say address()
"ALLOC FI(OUT) DA('WORK.DATA') NEW SPACE(1,1) TRACKS RECFM(F B) LRECL(8)"
row.1 = 'one'; row.2 = 'two'; row.3 = 'three'; row.5 = 'beyond a gap'
"EXECIO * DISKW OUT (STEM row."; say 'stem:' rc
queue 'four'; queue 'five is too long'; queue ''; queue 'left'
"EXECIO * DISKW OUT (FINIS"; say 'truncated:' rc queued()
pull
"FREE FILE(OUT)"
call show 'WORK.DATA'

"alloc f(in) da(work.data) shr"
"execio 2 diskr in (stem a."; say 'count:' rc a.0 a.1 a.2
"execio 1 diskr in (skip"
"execio 5 diskr in (stem b finis"; say 'short:' rc b0 b1 b2
"execio 2 diskr in 2 (lifo finis)"; call drain 'lifo:'
"execio 0 diskr in 4 (open"
"execio * diskr in"; call drain 'from 4:'
"execio 1 diskr in"; say 'at the end:' rc
"execio 1 diskr in 1"; say 'backwards:' rc
"execio 1 diskw in (stem row."; say 'wrong way:' rc
"execio 0 diskr in (finis"

"execio 1 diskru in 2"; pull old
push old 'and more'
"execio 1 diskw in"; say 'update:' rc
"execio 1 diskw in (stem row."; say 'twice:' rc
"execio 2 diskru in (skip"
push '4'
"execio 1 diskw in (finis"
call show 'WORK.DATA'

"ALLOC F(LOG) DA('WORK.LIB(LOG)') MOD"
do 2; push 'entry'; "EXECIO 1 DISKW LOG (FINIS"; end
"ALLOC F(LOG) DA('WORK.LIB(EMPTY)') SHR REUSE"
"EXECIO 0 DISKW LOG (OPEN FINIS"
"ALLOC F(BOTH) DA('WORK.LIB(LOG)', 'WORK.LIB(LOG)') SHR"
"EXECIO * DISKR BOTH (FINIS"; call drain 'concatenated:'
"ALLOC F(BOTH) DA('WORK.LIB(EMPTY)' 'WORK.LIB(LOG)') SHR REU"
"EXECIO * DISKR BOTH (FINIS"; call drain 'with an empty one:'

filled. = 'same'; filled.2 = 'other'
"ALLOC F(TEMP) NEW"
"EXECIO * DISKW TEMP (STEM filled. FINIS"
"EXECIO * DISKR TEMP (FINIS"; call drain 'temporary:'
"EXECIO 2 DISKW REPORT (STEM row. FINIS"
call show 'report.txt'
"EXECIO 1 DISKW SYSTSPRT (STEM row."

say sysdsn("'WORK.DATA'") '/' sysdsn('work.lib(log)') '/' sysdsn("'WORK.LIB(NONE)'")
say sysdsn("'WORK.DATA(X)'") '/' sysdsn("'NONE'") '/' sysdsn("'../X'") '/' sysdsn('')

address system 'ln -s .. OUTSIDE'
call msg 'off'
call try "ALLOC F(X) DA('NOT.THERE') SHR"
call try "ALLOC F(X) DA('WORK.DATA') NEW"
call try "ALLOC F(IN) DA('WORK.DATA') SHR"
call try "ALLOC F(X) DA('../ESCAPE') NEW"
call try "ALLOC F(X) DA('OUTSIDE(ESCAPE)') NEW"
call try "ALLOC F(X) DA('WORK.DATA') SHR NONSENSE"
call try "FREE F(X)"
call try "EXECIO * DISKR X"
call try "EXECIO many DISKR IN"
call try "EXECIO 1 DISKR IN (LIFO FIFO"
call try "touch by-a-shell"
"FREE DA('WORK.DATA') DELETE"
say rc sysdsn("'WORK.DATA'") '['stream('by-a-shell', 'c', 'query exists')']'
exit

try: ''arg(1); say rc arg(1); return

drain:
  text = arg(1) rc
  do queued(); parse pull line; text = text '['line']'; end
  say text
  return

show:
  text = arg(1)':'
  do while lines(arg(1)); text = text '['linein(arg(1))']'; end
  call lineout arg(1)
  say text
  return
