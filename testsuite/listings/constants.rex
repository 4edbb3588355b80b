/* MODULUS is set once, so the fast loop uses its value, and the guard checks it. */
modulus = 7; sum = 0
do 10
  sum = (sum + modulus * 2) // modulus
end
say sum
