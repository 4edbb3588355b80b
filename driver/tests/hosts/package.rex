say rxfuncquery('PackageLoad') rxfuncadd('PackageLoad', 'package', 'PackageLoad') PackageLoad()
total = 0
do i = 1 to 1000; total = PackageAdd(total, i); end
say total
item.2 = 'outer'
say inner('one two three') item.2
address package 'a command'
say rc last
say PackageRun("'inside'; return last symbol('total')") last
say rxfuncdrop('PackageSplit') rxfuncquery('PackageSplit')
signal on syntax
say PackageAdd(1)
syntax: say rc sigl
exit

inner: procedure
  unread = 'stored'
  count = PackageSplit(arg(1), 'item.')
  return count item.2 PackageGet('item.count') PackageGet('unread') PackageGet('total')
