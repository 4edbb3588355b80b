/* rexxc:allow-file(unreachable-code, unused-label) */
x = 2; b = 3; editor = 'vi'
sya 'hello'                         /*! misspelt-keyword: did you mean `SAY`? */
retrun 1                            /*! misspelt-keyword: did you mean `RETURN`? */
continue                            /*! misspelt-keyword: ITERATE */
lineout('log', 'text')              /*! result-as-command: use CALL */
strip(' ls ')
edit 'file'
cd '/tmp'
editor 'file'
'sya hello'

say 'face'x                         /*! accidental-hex: `|| x` */
say '1'b                            /*! accidental-hex: binary */
say 'a' || '0d0a'x || '9'x || '0110 0001'b
say x --1                           /*! minus-comment: comment */
say x -- a remark
exit
say 'dead'
