/* Bad arguments, and results too long to exist. */
huge = 999999999999
do n = 1 to 20
  say n attempt(n)
end
exit

attempt:
  signal on syntax
  select
    when n = 1 then return substr('abc', 0)
    when n = 2 then return left('abc', -1)
    when n = 3 then return right('abc', 1.5)
    when n = 4 then return center('abc', 5, '--')
    when n = 5 then return strip('abc', 'X')
    when n = 6 then return word('a b', 'one')
    when n = 7 then return verify('a', 'b', '')
    when n = 8 then return xrange('ab')
    when n = 9 then return overlay('a', 'b', 0)
    when n = 10 then return bitand('a', 'b', '')
    when n = 11 then return copies('abc', huge)
    when n = 12 then return copies(copies('x', 100), huge || 999999)
    when n = 13 then return left('abc', huge)
    when n = 14 then return center('abc', huge)
    when n = 15 then return insert('a', 'b', huge, huge)
    when n = 16 then return overlay('a', 'b', huge)
    when n = 17 then return space('a b c', huge || 999999)
    when n = 18 then return justify('a b', huge)
    when n = 19 then return substr('abc', huge, 2, '.') delstr('abc', 2, huge) subword('a b', 2, huge)
    when n = 20 then return pos('a', 'a', huge) lastpos('a', 'a', huge) '['word('a', huge)']'
  end
syntax:
  return 'error' rc
