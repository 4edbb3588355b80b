/* The operators at the default precision. Operands pass through V so that none is a constant. */
say 'places' v(3.10) + 4 (v(3.10) - 3) v(3.10) * 2.0 v(3.10) / 2 v(0.5) - 0.5 v(2.50) + 0.000
say 'spelling' v(' 007 ') + 0 v('+ .5') * 1 v('12.') - 0 v('-0.00') + 0 v('1e3') + 1 v('25E-1') * 2
say 'prefix' (-v(1.50)) (+v(' 04 ')) (-v(0.0)) (-v('-1e2')) (+v(1234567895)) (- -v(7))
say 'carry' v(999999999) + 1 v(99999999.9) + 0.05 v(999999999) * 999999999 v(-999999999) - 0.5
say 'guard' v(100000000) - 0.6 v(1) - 0.000000006 v(1000000005) - 1000000000 v(1.000000004) - 1
say 'cut' v(1.00000000099) * 9 v(12345678949) + 0 v(12345678950) + 0
say 'divide' v(1) / 7 v(200) / 3 v(1000) / 10 v(7.000) / 2 v(0) / 5 v(-1) / 8 v(1) / 7e20
say 'whole' v(17) % 5 v(-17) % 5 v(17) % -5 v(7.9) % 0.25 v(0.1) % 3 v(1e9) % 2
say 'rest' v(17) // 5 v(-17) // 5 v(17) // -5 v(7.90) // 2 v(1) // 3.00 v(8) // 0.30 v(4.4) // 1.1
say 'power' v(3) ** 4 v(-2) ** 3 v(0) ** 0 v(1.10) ** 2 v(4) ** -2 v(10) ** 9 v(2) ** 100 v(3) ** -7
say 'power' v(1.5) ** 2.0 v(-1) ** 999999999 v(9) ** 999999999 v(0) ** 5 v(10) ** 3
say 'small' v(1e-18) * 1 v(1.0e-18) * 1 v(1e-19) * 1 v(1.23456789e-10) * 1 v(1.23456789e-11) * 1
say 'far' v(1e200) * 1 v(1.5e200) * v(1e-400) v(1e999999999) / 10 v(7) // 1e999999999
say 'far' (v(1e200) * 1 == '1E+200') length(v(1.25e300) * 2) v(1e300) * 1 * 1e-299

say 'equal' (v(1) = 1.0) (v(' 1e1 ') = 10) (v('-0') = 0) (v(1234567890) = 1234567891) (v(1) = 0.999999999)
say 'order' (v(2) < 10) (v(-2.5) < -2.49) (v(1e-200) > 0) (v(1e20) > 99999) (v(0.10) >= 0.1)
say 'text' (v('2') < '10x') (v(' a ') = 'a') (v('') = ' ') (v('') < 0) (v('a') > 'a' || '01'x)
say 'text' (v('a b') = 'a  b') (v('1e') = '1e ') (v(12) = 'twelve') (v('-') < -1) (v('09'x || 'a') = 'a')
say 'text' (v('a long piece of text') < 'a long piece of text, and more') (v('b') > ' c') (v('') > 'a')

numeric digits 5
numeric fuzz 1
say 'fuzz' (v(12341) = 12342) (v(2.9999) = 3) (v(2.9999) < 3) (v(2.999) = 3) fuzz()
numeric fuzz 0
say 'five' v(65432) * 65432 v(99999) + 1 v(123456) / 1 v(1.3) ** 9 digits()
numeric form engineering
say 'engineering' v(65432) * 654321 v(1e10) * 1 v(2e-20) * 1 v('10E+9') * 1.0 form()
numeric form scientific
numeric digits 2
say 'two' v(100) - 95 v(100) - 96 (v(96) = 100) v(99) + 1 v(2) / 3
exit

v: return arg(1)
