/* Functions and arguments beyond the standard. */
say find('a b a c', 'a c') find('a b a', 'a', 2) find('a', 'b') index('banana', 'an', 3)
say '['justify('red  hot sun', 15, '.')']['justify('a b c d', 11, '.')']['justify('one', 5)']'
say '['justify('red hot sun', 8, '.')']['justify('red hot sun', 9)']['justify('', 2)']'
say pos('c', 'abcabc', 1, 2) pos('bc', 'abcabc', 1, 3) lastpos('a', 'abcabc', 6, 2)
say lastpos('ab', 'abcabc', 6, 3) verify('abcx', 'abc', 'N', 1, 3) changestr('a', 'banana', 'o', 2)
say strip('xyaxy', 'B', 'xy') '['strip(' a ', , '')']' translate('abcdef', 'xy', 'ab', , 2, 3)
say xrange('digit') xrange('a', 'c', 'x', 'z') delstr('abc', , 1)
tab = '09'x
say words('a'tab'b') c2x(strip(tab'a 'tab)) space('a'tab tab'b') wordpos('b', 'a'tab'b'tab)
