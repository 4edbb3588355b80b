select
  when left(arg(1), 4) == 'ends' then do
    say given; made = given * 2; list.1 = 'kept'
    if arg(1) == 'ends inside' then call hidden
  end
  when arg(1) == 'functions' then do
    say known(1, , 3)
    call known
    say length('built in') packageadd(1, 2)
  end
  when arg(1) == 'missing' then say missing()
  when arg(1) == 'invalid' then say invalid()
  when arg(1) == 'commands' then do
    call on error name trapped
    'good'; say rc
    address other 'bad'
  end
  when arg(1) == 'terminal' then do
    say 'heard'; say 'passed on'
    parse pull line; say line
    call lineout , 'streams have no exit'
  end
  when arg(1) == 'variables' then call private 3
  when arg(1) == 'refused' then say 'refuse'
  when arg(1) == 'error' then say 1 + arg(1)
  when arg(1) == 'queue' then do
    push 'top'; queue 'bottom'
    say queued(); parse pull line; say line
    call rxqueue 'set', 'session'
  end
  when arg(1) == 'halt' then do
    signal on halt
    do forever; nop; end
  end
end
return 'done'

hidden: procedure; made = 'hidden'; exit 'from inside'
trapped: say condition('C') rc; return
halt: return condition('C') condition('D')

private: procedure
  do i = 1 to arg(1)
    secret = i * 10
    say 'peek'
    say secret
  end
  parse pull line
  say secret
  return
