parse arg base, exponent
if exponent + 0 = 0 then return 1
return base * power(base, exponent - 1)
