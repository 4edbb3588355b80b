/* Totals one column of a CSV file for each value of another.  The first line names the columns.
   Usage: csvtotal GROUP-COLUMN AMOUNT-COLUMN <FILE */
parse arg group_name amount_name .
if amount_name = '' then call fail 'usage: csvtotal GROUP-COLUMN AMOUNT-COLUMN <FILE'
numeric digits 30

call split linein()
group_column = column(group_name)
amount_column = column(amount_name)

total. = ''
groups = 0
do number = 2 while lines() > 0
  line = linein()
  if line = '' then iterate
  call split line
  group = field.group_column
  amount = field.amount_column
  if \datatype(amount, 'Number') then call fail 'line' number': "'amount'" is not a number'
  if total.group == '' then do
    groups = groups + 1
    group.groups = group
    total.group = 0
  end
  total.group = total.group + amount
end

do i = 1 to groups
  group = group.i
  say left(group, max(24, length(group))) right(total.group, max(14, length(total.group)))
end
exit 0

/* Sets field.1 to field.n, and field.0 to n.  Within quotes, "" is one quote. */
split: procedure expose field.
  field. = ''
  rest = arg(1)','
  do n = 1 while rest \== ''
    quoted = ''
    do while left(rest, 1) == '"'
      parse var rest '"' part '"' rest
      quoted = quoted || part || copies('"', left(rest, 1) == '"')
    end
    parse var rest plain ',' rest
    field.n = quoted || plain
  end
  field.0 = n - 1
  return

column: procedure expose field.
  do n = 1 to field.0
    if translate(field.n) = translate(arg(1)) then return n
  end
  call fail 'there is no column' arg(1)

fail:
  call lineout 'STDERR', arg(1)
  exit 2
