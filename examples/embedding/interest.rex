/* interest(amount, percent, years): the balance, rounded to the cent each year. */
parse arg balance, percent, years
numeric digits 30
do years
  balance = format(balance * (1 + percent / 100), , 2)
end
return balance
