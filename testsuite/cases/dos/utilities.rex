/* The RX utilities of PC DOS. */
start = rxgetdir()
say rxmkdir('top') rxmkdir('top') rxmkdir('no/such') rxchdir('absent') rxchdir('top')
say (rxgetdir() == start'/top') (rxgetdir('C:') == directory()) '['rxgetdir('Z:')']'
call lineout 'b.dat', 'twelve bytes'
say rxcreate('a.dat') rxcreate('a.dat', 'new') rxcreate('c.dat', 'NEW') rxcreate('no/such'),
  rxcreate(copies('n', 300)) try("rxcreate('d.dat', 'OLD')")
call rxmkdir 'sub'
'touch -t 199409200913 *; chmod a-w c.dat'
say rxfinfo('*.dat')
do until line == ''; line = rxfinfo(); say '['line']'; end
say rxfinfo('sub') '['rxfinfo('absent')']'
say rxcreate('b.dat') word(rxfinfo('b.dat'), 2)
say rxisdir('sub') rxisdir('a.dat') '['rxisdir('absent')']'
say rxdelete('a.dat') rxdelete('a.dat') rxdelete('no/such') rxdelete('sub')
say rxrmdir('sub') rxrmdir('sub') rxrmdir('../top') rxchdir('..') rxrmdir('top')

parse value rxdinfo('C:') with drive free total .
say drive (free <= total) '['rxdinfo('Z:')']' rxnetdrv('/proc') '['rxnetdrv('Z:')']'
say datatype(rxdosver()) (rxgetmem() > 0) (rxqsys('cpu') == uname('M')) rxqsys('FPU')
say rxchdrv('C:') try('rxgetdrv()') try("rxqsys('FLOPPY')") try("rxqsys('MOUSE')")
say '['rxsleep(0.001)']' rxgetkey() rxgetkey('NOECHO') rxscrsiz()

say '['rxcls()']' rxgetpos()
say '['rxcls(30, 5, 2, 6, 11)']' rxgetpos()
say '['rxsetpos(10, 10) || rxcrstat('OFF') || rxcrstat('ON')']' rxwrscr('Red', 4 + 112) rxgetpos()
call rxsetpos 24, 75
say rxwrscr('Three words', 30) rxgetpos()
call rxsetpos 24, 75
say rxwrscr('Three words', , 7) rxgetpos() try("rxwrscr('x', 256)")
exit

/* The value of an expression, or the number of the error that it raises. */
try:
  signal on syntax name failed
  interpret 'return' arg(1)
failed:
  return 'error' rc
