parse pull line
push 'got:' line
