parse arg part number
select
  when part == 'sum' then do
    total = 0
    do i = 1 to 50; item.i = i * number; total = total + item.i; end
    'check'
    return total
  end
  when part == 'busy' then do
    numeric digits 30
    list.number = copies('ab', number // 700) 2 ** 90
    interpret 'made'number '= list.number'
    queue number; pull .
    'command'
    if number // 3 = 0 then call deeper 3
    return list.number
  end
  when part == 'unfinished' then call lineout 'left open.txt', 'written'
  when part == 'input' then do
    parse pull line; say 'REXX read' line lines()
  end
  when part == 'speak' then do 100000; say 'nobody listens'; end
  when part == 'greedy' then do i = 1; hoard.i = copies(i, 100000); end
  when part == 'vast' then copies('x', 90000000)
  when part == 'crumbs' then do i = 1; hoard.i.i = 'a longer string' i; end
end
return

deeper: procedure expose list.
  if arg(1) > 0 then call deeper arg(1) - 1
  return 1 + 'error'
