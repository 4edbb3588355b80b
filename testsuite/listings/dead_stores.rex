/* Nothing reads SIGL, RESULT or UNUSED, but the addition may still fail. */
parse arg unused kept .
unused = kept + 1
call show
exit
show: say kept; return
