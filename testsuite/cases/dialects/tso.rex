call 'rows'
