signal on halt      /*! missing-label: when the condition arises */
signal on syntax name failed
target = 'FAILED'
if arg() = 1 then signal faild      /*! missing-label: did you mean `FAILED`? */
if arg() = 2 then signal target     /*! missing-label: SIGNAL VALUE */
heading:
call twice
heading:
exit

twice: return
twice: return       /*! duplicate-label: appears earlier */
spare: return       /*! unused-label: `spare` */
failed: exit 1
