/* A macro for turtle.c: spiral outwards until the turtle meets the edge. */
signal on error name edge
do side = 2 by 2
  do 2
    'forward' side
    'right'
  end
end

edge:
'where'
say 'The side of' side 'ended at column' x', row' y'.'
