parse upper arg name
upper name
say changestr('a', name, 'b')       /*! outside-dialect: CHANGESTR is not in the tso dialect */
say changestr('b', name, 'c')
parse caseless var name 'a' rest    /*! outside-dialect: PARSE CASELESS */
call SysSleep 1                     /*! outside-dialect: SysSleep */
say sysvar('SYSUID') find(rest, 'a')
