total = 0; rate = 2; bat = 1; size = 1; modes.1 = 'a'; shared = 1
say totl            /*! unset-variable: did you mean `TOTAL`? */
say totl
say modes           /*! unset-variable: did you mean `MODES.`? */
say cat             /*! unset-variable: its own name */
say @size           /*! unset-variable: its own name */
say other.1         /*! unset-variable: never set */

/* These are set by the language, a command or a function, or are meant as their names. */
say rc result sigl modes.first
say strip(total, L) linein(stdin)
ls home
'EXECIO * DISKR IN (STEM LINE.'
call SysFileTree '*', 'files'
call value 'named', 1
say line.1 files.0 named
parse pull parsed
do counter = 1 to 2; say counter parsed; end
say allowed         /* rexxc:allow(unset-variable) */

call hidden
call exposing
call helped
exit

hidden: procedure
  say rate          /*! unexposed-variable: procedure expose rate */
  say rate
  return
exposing: procedure expose shared
  total = 1
  say shared total
  return
helped: procedure
  call set_up
  say size
  return
set_up: size = 2; return
