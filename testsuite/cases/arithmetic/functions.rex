/* The built-ins that take or describe numbers. */
say 'abs' abs(-4) abs(' -0.50') abs('-0.0') abs(-12345678951) abs('1e2') abs(-1e-30)
say 'sign' sign(-0.001) sign(0.0) sign(' 3e400 ') sign('-0')
say 'max' max(1, 1.0) max(1.0, 1) max(-3, ' -02 ', -7) max(1e12, 5) max(12345678951) max(1.5, 2)
say 'min' min(1, 1.0) min(4, 2.50, 3) min(1e-30, 1) min(-1e3, 0)
say 'trunc' trunc(8.99) trunc(-8.99) trunc(-0.5) trunc(8, 3) trunc(0, 2) trunc(-0.001, 2) trunc(1e15)
say 'trunc' trunc(1.23456789951, 10) trunc(1e-30, 2) trunc(2.5, 25) trunc(1e40) trunc(1.5e-20, 21)

call show format(' 05.50'), format(5.5, 4), format(-5.55, 4, 1), format(0.5,, 0), format(7,, 3)
call show format(-0.04,, 1), format(99.995,, 2), format(0,, 2), format(0.004,, 2), format(1e12,, 2)
call show format(1e12,,, 0), format(1e12,,, 3), format(1e-20, 3), format(6.5,,, 2, 0), format(0,,,, 0)
call show format(86400.5,,,, 3), format(86400,, 1, 2, 3), format(99.96,, 1,, 2), format(9.996,, 2,, 0)
call show format(0.00012345,,,, 2), format(0.0012,,,, 2), format(1e12,,,, 20), format(2.5,, 20)
numeric form engineering
call show format(86400,, 1,, 3), format(999.96,, 1,, 0), format(0.5,,, 2, 0), format(1e10)
numeric form scientific

samples = '|12| 1.0 |1e9|1.0000000001|1.5|ab|AB|aB|a1|0110|1 0110|1 10|a bc|ab c|a.b!|1e+3|+|.'
do until samples == ''
  parse var samples sample '|' samples
  line = left('"'sample'"', 15) left(datatype(sample), 4)
  do i = 1 to 9
    kind = substr('ABLMNSUWX', i, 1)
    if datatype(sample, kind) then line = line kind
  end
  say strip(line)
end
numeric digits 25
say datatype(1e24, 'whole') datatype(1e25, 'w') datatype(2 ** 70, 'W') datatype(2 ** 70 + 0.5, 'W')
numeric digits 9

first = random(1, 1000, 42) random(1, 1000) random(1, 1000)
say (first == random(1, 1000, 42) random(1, 1000) random(1, 1000)) random(6, 6) random(0)
seen. = 0
do 2000
  roll = random(3, 8)
  seen.roll = 1
end
say seen.2 seen.3 seen.4 seen.5 seen.6 seen.7 seen.8 seen.9
call show format(100 / 3,, 2,, 3), format(-9.9999,, 1, 2, 1)
exit

show:
  line = ''
  do i = 1 to arg()
    line = line'['arg(i)']'
  end
  say line
  return
