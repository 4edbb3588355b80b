/* Regina's functions for the process. */
call popen 'echo $PPID; uname -snrvm; uname -m', 'fact.'
say fact.0 (fact.1 == getpid()) (fact.2 == uname()) (fact.3 == uname('Machine')) uname('s')
say uname('A') == uname('S') uname('N') uname('R') uname('V') uname('M')
call time 'R'
say '['sleep(0.05)']' (time('E') >= 0.05) chdir('/absent') chdir('/') directory()
