/* Local time follows TZ; the day of the century and the Julian date count from 1. */
numeric digits 20
say (time('O') / 1000000) ((time('T') + 19800) // 86400 - time('S'))
say date('C', 20000101, 'S') date('C', 19991231, 'S') date('J', 20240301, 'S') date('J', 20050109, 'S')
say (date() == date(, date('C'), 'C')) (date() == date(, date('J'), 'J'))
