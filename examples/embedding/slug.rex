/* slug(title): the title in lower case, with hyphens between its words. */
title = translate(arg(1), xrange('a', 'z'), xrange('A', 'Z'))
others = space(translate(title, , xrange('a', 'z')'0123456789'), 0)
return space(translate(title, , others), 1, '-')
