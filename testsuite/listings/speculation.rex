/* The counter is assumed to be whole. The field, and the sum made from it, are not. */
sum = 0
do i = 1 to 10
  parse pull field ','
  sum = sum + field
end
say sum
