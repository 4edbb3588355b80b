#!/usr/bin/env rexx
say arg() arg(1) '/' arg(2)
signal on syntax
say 1 +
syntax:
say 'error' rc 'on line' sigl
trace results
exit 256 + 7
