select
  when arg(1) == 'calls' then do
    say show() show('a', , '', 1.50 + 1)
    say length(repeat(5000)) PackageAdd(2, 40)
    call show; say result
    call nothing; say symbol('result')
    say rxfuncquery('SHOW') rxfuncquery('ABSENT')
  end
  when arg(1) == 'no data' then say nothing()
  when arg(1) == 'refused' then say refuse()
  when arg(1) == 'replaced' then say 'FILESPEC'('N', 'a/b') 'SYSSLEEP'(0)
  when arg(1) == 'back' then do
    total = 1
    say back('ADD', 20) total back('ABSENT', 0)
  end
end
return

add: total = total + arg(1); return 'total is' total
