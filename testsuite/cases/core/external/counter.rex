if symbol('COUNT') = 'LIT' then count = 0
count = count + 1
return count
