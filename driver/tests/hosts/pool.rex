plain = 'text'; key = 'two'; unread = 6 * 7
item.key = 'by key'; item.1 = 'first'; all. = 'default'
'requests'
say made item.key item.1 plain all.any symbol('unread')
call counting
call exposing
return

/* The handler changes what compiled code would rather keep in registers. */
counting: procedure
  sum = 0
  do i = 1 to 5
    sum = sum + i
    if i = 2 then 'meddle'
  end
  say sum i
  return

exposing: procedure expose key
  own = 1; own.a = 2
  'list'
  say answered()
  return
