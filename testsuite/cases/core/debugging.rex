/* Interactive debug, with its answers on standard input. */
trace ?a
say 1
say 2
say 3
say 4
trace off
say 5
say 6
say 7
say 8
