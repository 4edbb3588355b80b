/* LINES counts here. */
do lines('in'); call rxsleep 1; end
say outtrap('line.')                /*! outside-dialect: OUTTRAP */
