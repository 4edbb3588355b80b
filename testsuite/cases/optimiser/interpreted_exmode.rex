/* Compiled clauses obey an OPTIONS instruction that is interpreted. */
text = '82A082A2'x
do 2
  say length(text) c2x(left(text, 1))
  interpret 'options "exmode"'
end
