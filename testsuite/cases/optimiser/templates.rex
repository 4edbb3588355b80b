/* Templates in a loop, where they run inline, on strings of every form and length. */
seed = 1
sum. = 0
do 1500
  s = text(12); p = text(1); n = draw(12) + 1; m = draw(20)
  parse var s a b c; call note 1, a '|' b '|' c
  parse var s a . b . c .; call note 2, a '|' b '|' c
  parse var s a ',' b ',' c; call note 3, a '|' b '|' c
  parse var s a 'ab' b 'aba' c; call note 4, a '|' b '|' c
  parse var s a 'abcdefgh' b 'wwwwwwwwa' c; call note 5, a '|' b '|' c
  parse var s a b '  ' c .; call note 6, a '|' b '|' c
  parse var s a (p) b (p) c; call note 7, a '|' b '|' c
  parse var s a '' b c; call note 8, a '|' b '|' c
  parse var s a 3 b 9 c; call note 9, a '|' b '|' c
  parse var s a +2 b +8 c; call note 10, a '|' b '|' c
  parse var s 5 a -3 b +0 c; call note 11, a '|' b '|' c
  parse var s a ',' b +1 c; call note 12, a '|' b '|' c
  parse var s a 'a' -2 b 1 c; call note 13, a '|' b '|' c
  parse var s a =(n) b +(m) c; call note 14, a '|' b '|' c
  parse var s 20 a -(n) b c; call note 15, a '|' b '|' c
  parse upper var s a 'AB' b c; call note 16, a '|' b '|' c
  t = s; parse var t a t; parse var t b t; call note 17, a '|' b '|' t
  parse value s p with a b +(m) c; call note 18, a '|' b '|' c
end
do i = 1 to 18
  say i sum.i
end
exit

/* Up to that many pieces, as a string or sometimes a number. */
text: procedure expose seed
  if draw(8) = 0 then return draw(100000) * (draw(3) - 1)
  out = ''
  do draw(arg(1) + 1)
    k = draw(12)
    select
      when k < 3 then out = out' '
      when k = 3 then out = out || copies(' ', draw(20))
      when k = 4 then out = out || copies('w', draw(20))
      otherwise out = out || word('a ab aba , B 7 abcdefgh', k - 4)
    end
  end
  return out

note: procedure expose sum.
  parse arg which, text
  do i = 1 to length(text)
    sum.which = (sum.which * 31 + c2d(substr(text, i, 1)) + 1) // 9999991
  end
  return

draw:
  seed = (seed * 883 + 9973) // 1000003
  return seed % 7 // arg(1)
