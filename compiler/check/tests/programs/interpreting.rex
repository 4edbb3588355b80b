/* INTERPRET can set any variable and reach any label, so only a near miss is worth a word. */
count = 1
interpret arg(1)
say anything
say cuont           /*! unset-variable: did you mean `COUNT`? */
exit
command: return
