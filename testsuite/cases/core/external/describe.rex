/* Tells what an external routine sees. */
parse source . how path
name = substr(path, lastpos('/', path) + 1)
say how name sourceline() sourceline(1)
say arg() arg(2, 'O') secret digits() helper()
secret = 'changed'; numeric digits 5
return 'described'
helper: return 'own label'
