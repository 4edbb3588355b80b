say arg() arg(1)
say 1 / 0
