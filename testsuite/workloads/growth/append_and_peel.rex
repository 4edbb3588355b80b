/* Builds a string of that many bytes, then peels it word by word. */
parse arg size
text = ''
do size % 10
  text = text || 'abcdefghi '
end
count = 0
do while text \== ''
  parse var text word text
  count = count + 1
end
if count = size % 10 then say 'ok'
