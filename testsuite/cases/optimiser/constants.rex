/* Variables that are set only once, read by loops before that, after it, and in other scopes. */
signal on syntax
do 2; say late width; end
width = 3; digits = '0123456789'; zero = 0; name = 'a long name'
do i = 1 to 2
  say late width * i left(name || digits, width + 9) pos(i, digits) hidden() shown()
end
late = 'set'
do 2; say late; end
do 2; say width / zero; end
syntax: say 'error' rc 'in line' sigl
exit

hidden: procedure
  return width || shown()
shown: return name
