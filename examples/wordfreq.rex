/* Lists the commonest words of standard input.  Usage: wordfreq [HOW-MANY] <TEXT */
parse arg wanted .
if wanted = '' then wanted = 10
if \datatype(wanted, 'Whole') then do
  call lineout 'STDERR', 'usage: wordfreq [HOW-MANY] <TEXT'
  exit 2
end

punctuation = '.,;:!?"()[]{}<>*_/' || '09'x
count. = 0
distinct = 0
do while lines() > 0
  parse upper linein line
  line = translate(line, ' ', punctuation)
  do while line \= ''
    parse var line word line
    if count.word = 0 then do
      distinct = distinct + 1
      word.distinct = word
    end
    count.word = count.word + 1
  end
end

/* Only the first few are wanted, so picking each in turn beats a sort. */
do min(wanted, distinct)
  best = word.1
  do i = 2 to distinct
    word = word.i
    if count.word > count.best then best = word
  end
  say right(count.best, 8) best
  count.best = 0
end
