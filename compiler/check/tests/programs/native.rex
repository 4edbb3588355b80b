call rxfuncadd 'SqlLoad', 'rexxsql', 'SqlLoad'      /*! native-library: --dynamic */
call SqlConnect
