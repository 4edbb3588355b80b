name = 'REPORT'; file = 'in'
call reprot                         /*! missing-routine: did you mean `REPORT`? */
call name                           /*! missing-routine: in parentheses */
call 'REPORT'                       /*! missing-routine: in quotes */
call 'REPORTS'                      /*! missing-routine: error 43 */
say substring(name, 2)              /*! missing-routine: error 43 */
say lenght(name)                    /*! missing-routine: did you mean `LENGTH`? */
say 'size: '(1 + 2)                 /*! missing-routine: touches it */
call report bundled()
call rxfuncadd 'SysLoadFuncs', 'RexxUtil', 'SysLoadFuncs'
call rxfuncadd 'Pause', 'RexxUtil', 'SysSleep'
call pause 1
call RxMessageBox 'hello'           /*! unavailable-function: no meaning on Linux */

say left(name)                      /*! builtin-arguments: needs argument 2 */
say length(name, 2)                 /*! builtin-arguments: only one argument */
say substr(name, 0)                 /*! builtin-arguments: from 1 up */
say copies(name, -1)                /*! builtin-arguments: from 0 up */
say abs('one')                      /*! builtin-arguments: a number */
say strip(name, 'X')                /*! builtin-arguments: starts with one of */
say center(name, 9, '─')            /*! builtin-arguments: takes 3 */
say substr(name, 1.0, , '-') strip(name, 'leading') max(1, 2, 3, 4) right('a label of ours')

do lines(file); end                 /*! lines-as-count: at most once */
do i = 1 to lines(file); end        /*! lines-as-count: at most once */
do lines(file, 'C'); end
do while lines(file) > 0; end
exit

report: return
right: return 1
