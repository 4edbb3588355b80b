/* Visits each word of one long list by its number. */
parse arg size
list = copies('one three ', size % 2)
letters = 0
do i = 1 to words(list)
  letters = letters + length(word(list, i))
end
if letters = size * 4 then say 'ok'
