/* Commands and environments that need another system fail, and never reach a shell by accident. */
trace off
call on failure
call on error
environments = 'CONSOLE ISPEXEC ISREDIT CPICOMM LU62 APPCMVS LINK LINKMVS LINKPGM ATTACH',
  'ATTCHMVS ATTCHPGM EDMWIN CMS'
do n = 1 to words(environments)
  address value word(environments, n)
  'echo reached'
end
do n = 1 to 5
  address tso word('ALTLIB EXEC EXECUTIL HE echo', n) 'reached'
end
address mvs 'echo reached'
address cmd 'RXSUBCOM QUERY 2>/dev/null'
address dos 'REXXDUMP 2>/dev/null'
exit

error: failure: say address() word(condition('D'), 1) condition('C') rc; return
