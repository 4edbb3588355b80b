/* Parts, joins, comparisons and tails in a loop, on strings of every form and length. */
key. = 0
seed = 1
sum. = 0
do 1500
  s = text(8); p = text(2); q = text(1); n = draw(12) + 1; m = draw(20)
  call note 1, substr(s, n, m)
  call note 2, substr(s, n)
  call note 3, left(s, m) right(s, m)
  call note 4, left(s, 7) right(s, 3) substr(s, n, 7)
  call note 5, pos(left(p, 1), s) pos('a', s) pos(p, s)
  call note 6, p || q || '.'
  call note 7, (p = q) (p < q) (p >= s) (s \= p)
  call note 8, (p = 'a') (s = '') (p \= 'B') (s = 'abcdefgh') (p == q)
  t = s; u = t; t = t || p; t = t || q; t = t || t; call note 9, t u
  t = p; do m; t = t || q; end; call note 10, t
  key.s = key.s + 1; key.p.q = key.p.q + 1; t = p'.'q; call note 11, key.s key.t
  c = left(s, 1); d = right(p, 1); call note 12, (c = d) (c < d) (c >= 0) (c <= '9') (d = ' ') (d > 'a')
  call note 13, bitxor(p, q) bitor(q, p) bitand(p, q)
end
do i = 1 to 13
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
