parse source . how .
select
  when arg(1) == 'describe' then do
    say how address() arg() arg(2, 'O') '['arg(3)']' c2x(arg(4))
    return 7
  end
  when arg(1) == 'echo' then return arg(2)
  when arg(1) == 'fail' then return 1 / (arg() - 1)
  when arg(1) == 'deep' then return deep()
  when arg(1) == 'state' then do
    say symbol('left') digits() trace() symbol('rc') symbol('result')
    left = 1; numeric digits 20; trace off
  end
  when arg(1) == 'nest' then do
    mine = arg(2); numeric digits 10 + mine; address value 'LEVEL'mine
    if mine < 3 then say 'inner gave' nest(mine + 1)
    return mine digits() address()
  end
  when arg(1) == 'forever' then return forever()
  otherwise call leave arg(1)
end
exit

leave: exit 'left' arg(1)
deep: procedure; return deep()
