/* Parts of strings, at the lengths where a value changes its form. */
s = 'abcdefghijklmnopqrstuvwxyz'
do n = 0 to 9
  say '['left(s, n)']['right(s, n)']['substr(s, 20, n, '.')']['center('xyz', n, '-')']'
  say '['reverse(left(s, n * 2))']['copies('ab', n)']['right(n * 111, n, 0)']'
end
say '['substr(s, 27)']['substr(s, 99, 2, '*')']['substr(-12.50, 2, 4)']['left('', 2)']'
say '['centre(s, 5)']['centre(s, 6)']['centre('', 3, '+')']['copies('', 999999999)']'
say length('') length(-0.50) length(1e3 + 0) length(12345678) length(copies(s, 40))
say '['strip('   ')']['strip('  a  b ', 'l')']['strip('  a  b ', 'Tail')']['strip(1000, , 0)']'
say '['strip(copies(' ', 40)'x y'copies(' ', 33))']['strip(copies('*', 20), , '*')']'

/* A long part shares its bytes; changing either string leaves the other alone. */
whole = copies(s, 8)
part = substr(whole, 3)
whole = overlay('##', whole, 3)
part = part'!'
say left(whole, 8) left(part, 8) right(whole, 3) right(part, 3)

do n = 1 to 6
  say '['insert('XY', 'abcd', n - 1)']['overlay('XY', 'abcd', n, , '.')']['delstr('abcd', n, 2)']'
end
say '['insert('XYZ', 'abcd', 2, 1)']['insert('', '', 2, 2, '+')']['overlay('X', s, 24, 5, '.')']'
say '['overlay('XYZ', 'ab', 5, 0, '.')']['delstr(s, 4)']['delstr(s, 1, 23)']['delstr(s, 2, 0)']'
line = copies('.', 10)
line = overlay(line, line, 8)
line = overlay('<>', line, 20, 3, '_')
say line

say changestr('aa', 'aaaaa', 'b') changestr('', 'abc', 'x') changestr('b', 'abcb', '')
say changestr('a', copies('a-', 12), '<a>') changestr(1, 2121, 7) changestr('abcd', 'abc', 'x')
say changestr(s s, 'x' s s 'y' s s, '=') changestr('na', 'banana', 'nana')

say translate('Grüße, 1a') translate('abc', '12', 'aa') translate('abc', , 'b', '*')
say '['translate('abc', '')']['translate('abc', '', '')']' translate('34/12', 'wxyz', 1234)
say translate(copies(s, 3), reverse(s), s) c2x(translate('000102'x, 'AB', , 'z'))
say upper('`az{@AZ[') lower('`az{@AZ[') upper(s, 3, 2) lower('ABC', 2) lower(1E5) upper('a', 9)
say xrange('x', 'z') c2x(xrange('FE'x, '01'x)) length(xrange()) c2x(xrange('FD'x)) xrange(1, 1)

say c2x(bitand('F0F0'x, '3C'x)) c2x(bitor('01'x, '1020'x)) c2x(bitxor('FF'x, '0F0F'x, '01'x))
say bitand(s, , 'DF'x) bitxor(s, copies(' ', 10)) bitor(12, 4) '['bitxor('')']' bitand('abc')

say pos('', s) pos('a', '') pos('z', s, 26) pos('z', s, 27) pos('xyz', s) pos('xyz!', s) pos(2, 123)
say pos('needle', copies('needl', 300)'needle') pos('!', copies(s, 20)'!') pos('aab', 'aaaab', 2)
say lastpos('a', 'banana') lastpos('an', 'banana', 4) lastpos('an', 'banana', 99) lastpos('', s)
say lastpos('!?', '!?'copies(s, 30)) countstr('aa', 'aaaaa') countstr('', s) countstr('e', copies(s, 9))
say verify('', '') verify('a', '') verify('abc', '', , 2) verify('abc', '', 'M') verify('abc', 'c', , 4)
say verify(copies(s, 4)'!', s) verify(s, 'zy', 'match') verify('12.5', 1234567890) verify(s, s, 'M', 9)
say abbrev('copy', '') abbrev('copy', '', 1) abbrev('copy', 'copy', 4) abbrev('copy', 'copyx')
say compare('', '') compare('ab', 'ab  ') compare('ab--x', 'ab', '-') compare(s'1', s'2') compare('', 'a')
