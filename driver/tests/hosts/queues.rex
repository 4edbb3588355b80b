call rxqueue 'set', arg(1)
do queued(); parse pull line; say line; end
queue 'reply from' rxqueue('get')
call rxqueue 'set', 'SESSION'
