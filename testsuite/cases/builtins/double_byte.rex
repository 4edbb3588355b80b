/* Shift JIS text. The source spells each double-byte letter as a dot and a letter. */
call show dbleft(k('ab.C.D'), 3), dbleft(k('ab.C'), 7, k('.P')), dbleft(k('.A.B'), 3, '*', 'Y')
call show dbright(k('ab.C.D'), 3), dbright(k('.C'), 5, k('.P')), dbright('ab', 0)
call show dbcenter(k('.A.B.C'), 4), dbcenter(k('.A.B.C'), 3), dbcenter(k('.A'), 5, k('.P')),,
  dbcenter(k('.A'), 0), dbcenter(k('.A.B'), 1, '*')
call show dbrleft(k('ab.C.D'), 3), dbrleft('ab', 9), dbrright(k('ab.C.D'), 3), dbrright(k('ab.C'), 3)
call show dbtodbcs('Ab 1+'), dbtosbcs(k('.O.K. ')), dbadjust('a', 'B') dbbracket('b') dbunbracket('c')
say dbwidth(k('a.B')) dbvalidate(k('a.B')) dbvalidate('6182'x, 'C') length(k('a.B'))

text = k('.A.B c. .D.E')
options 'EXMODE'
say length(text) words(text) wordindex(text, 3) wordlength(text, 3) wordpos(k('c .D.E'), text)
say pos(k('.D'), text) lastpos(k('.B'), text) countstr('`', text) verify(text, k('.B.A'))
say compare(k('.A.B'), k('.A.C')) compare(k('.A.P'), k('.A'), k('.P')) abbrev(text, k('.A'), 2)
call show substr(text, 2, 3), left(text, 1), right(k('.A'), 3, k('.P')), center(k('.A'), 4, '*')
call show reverse(text), copies(k('.A'), 2), strip(k('. .A ')), strip(k('.A.B.A'), 'L', k('.A'))
call show insert('x', text, 1), overlay(k('.X'), 'ab', 4, , k('.P')), delstr(text, 2, 4)
call show word(text, 3), subword(text, 2), delword(text, 2, 1), space(text, 1, k('.P'))
call show justify(text, 9, '-'), changestr(k('.B'), text, 'b'), translate('abc', k('.X.Y'), 'ca')
call show translate(k('a.b')), lower('8341'x) == '8341'x
parse var text first second third
call show first, second, third
parse var text 2 first +2 second '`' third
call show first, second, third
parse upper value k('a.bc') with first 3 second
call show first, second
signal on syntax
say length('82'x)
syntax:
say 'error' rc
options 'NOEXMODE'
say length(text) countstr('`', text)
exit

k: procedure
  options 'NOEXMODE'
  parse arg rest
  text = ''
  do while pos('.', rest) > 0
    parse var rest plain '.' +1 letter +1 rest
    text = text || plain || dbtodbcs(letter)
  end
  return text || rest

show: procedure
  options 'NOEXMODE'
  line = ''
  do i = 1 to arg()
    line = line'['
    rest = arg(i)
    do while rest \== ''
      width = 2 - dbvalidate(left(rest, 1))
      line = line || copies('.', width - 1) || dbtosbcs(left(rest, width))
      rest = substr(rest, width + 1)
    end
    line = line']'
  end
  say line
  return
