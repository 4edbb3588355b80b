/* SIGINT, SIGTERM and SIGHUP raise HALT. */
call on halt
do n = 1 to 3
  halted = 0
  'kill -s' word('INT TERM HUP', n) getpid()
  do until halted; end
end
exit

halt: say condition('C') condition('D') condition('S'); halted = 1; return
