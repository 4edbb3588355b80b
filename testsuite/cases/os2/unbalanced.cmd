/* Its caller's SETLOCAL is out of reach, and its own ends with it. */
found = endlocal()
call setlocal
call value 'TREE', 'ash', 'OS2ENVIRONMENT'
return found
