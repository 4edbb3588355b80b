/* Prints the schedule of a loan, exact to the cent.
   Usage: loan AMOUNT YEARLY-PERCENT MONTHS */
parse arg amount percent months .
if \(datatype(amount, 'N') & datatype(percent, 'N') & datatype(months, 'W')) then
  call usage
if amount <= 0 | percent < 0 | months < 1 then call usage

numeric digits 30
rate = percent / 1200
if rate = 0 then payment = cents(amount / months)
else payment = cents(amount * rate / (1 - (1 + rate) ** -months))

call row 'Month', 'Payment', 'Interest', 'Balance'
balance = cents(amount)
paid = 0
do month = 1 to months while balance > 0
  interest = cents(balance * rate)
  /* The last payment settles what rounding has left. */
  if month = months | payment > balance + interest then payment = balance + interest
  balance = balance + interest - payment
  paid = paid + payment
  call row month, payment, interest, cents(balance)
end
call row 'Total', paid, cents(paid - amount), ''
exit 0

cents: return format(arg(1), , 2, 0)

row:
  say strip(right(arg(1), 5) right(arg(2), 14) right(arg(3), 14) right(arg(4), 14), 'T')
  return

usage:
  call lineout 'STDERR', 'usage: loan AMOUNT YEARLY-PERCENT MONTHS'
  exit 2
