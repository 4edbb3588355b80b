/* REXX_DATASETS names the folder of the data sets. */
address system 'mkdir -p sets/PAY.LIB; echo inside >sets/PAY.LIB/JUNE; echo outside >PAY.LOG'
say sysdsn("'PAY.LIB(JUNE)'") '/' sysdsn("'PAY.LOG'")
"ALLOCATE FILE(IN) DATASET('PAY.LIB(JUNE)') SHR"
"ALLOCATE FILE(OUT) DATASET('PAY.LIB(JULY)') OLD"
'EXECIO * DISKR IN (STEM LINE. FINIS'
'EXECIO' line.0 'DISKW OUT (STEM LINE. FINIS'
say rc linein('sets/PAY.LIB/JULY')
