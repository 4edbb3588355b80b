select
  when arg(1) == 'trapped' then do
    signal on halt
    'halt'
    do forever; nop; end
  end
  when arg(1) == 'untrapped' then do
    'halt'
    do forever; nop; end
  end
  when arg(1) == 'from afar' then do
    call on halt name note
    seen = 0
    'thread'
    do until seen; end
  end
  when arg(1) == 'traced' then call traced
end
return 'ended'

halt: return condition('C')
note: seen = 1; return

traced: procedure
  do i = 1 to 2
    if i = 1 then 'trace'
    square = i * i
  end
  'untrace'
  quiet = square
  say quiet trace()
  return
