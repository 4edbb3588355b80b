/* Radia's objects. */
'mkdir lib other lib/00C0FFEE.ABC lib/00C0FFEE.ABC/00000002.DEF'
call putenv 'IDMLIB=' || getcwd()'/lib'
say (nvdpaths('__Lib__') == getcwd()'/lib') right(nvdpaths('__log__'), 15) nvdpaths('lib')

say 'build' edmbld('Trees', 256) edmbld('TREES') edmbld('a/b') edmbld('BIG', 6145) trees
do n = 1 to 3
  if n > 1 then call edmadd 'trees'
  trees.name = word('oak ash elm', n)
  if n = 2 then trees.height = 12
  call edmset 'trees'
end
say trees treesvars trees1 trees2 edmloc('lib/TREES.EDM') all('trees')
say 'free' edmfree('trees') edmfree('trees') edmset('trees') edmadd('trees')
drop trees. trees
say 'get' edmget('trees', 1) trees trees.name trees.height '/' trees.ventry.2
say edmget('trees', 3) edmget('trees', -1) trees.name edmgetv('trees', 'name', 2) trees.name,
  try("edmgetv('trees', 'name', 3)") get_child_obj('trees', 0, 'NOLOAD') trees.name
say 'sort' edmsort('trees', 'NAME') edmsort('trees', 'ODD') all('trees')
trees.height = 30
say edmset('trees') all('trees')

/* Another writer gets in between this one's EDMGET and EDMSET. */
call edmget 'trees', 2
'cp lib/TREES.EDM lib/TWIN.EDM'
call edmget 'twin', 2
twin.height = 31
call edmset 'twin'
call edmget 'twin', 0
call edmdelheap 'twin'
'mv lib/TWIN.EDM lib/TREES.EDM'
trees.name = 'old oak'
say 'merge' edmset('trees') trees.height all('trees')

say 'delete' edmdelvar('trees', 'height') edmdelvar('trees', 'height') treesvars trees.height all('trees')
call edmadd 'trees'; trees.name = 'yew'; call edmset 'trees'
call edmget 'trees', 0
say edmdelheap('trees') trees trees.name all('trees')
call edmget 'trees', 1
say 'reset' edmrst('trees') trees edmset('trees') edmfree('trees') all('trees')

say 'elsewhere' radget('note', 'other', 0) note
note.text = 'A &(NOTE.KIND) on &(trees.name), not &(NO.SUCH) &('
note.kind = 'word'
say radset('note', 'IDMLIB') edmloc('other/NOTE.EDM') edmloc('lib/NOTE.EDM') note.resolved.text
say radset('note', 'other') edmloc('other/NOTE.EDM') edmget('lost', , , 'absent') radget('boot', 'RADSETUP')
say nvdobjects('open') open.0
do n = 3 to 4; say subword(open.n, 1, 1) subword(changestr(getcwd(), open.n, '.'), 3); end

call family 'parent', 'lib', 'DABC00C0FFEE', 'CHILD'
call family 'child', 'lib/00C0FFEE.ABC', 'DDEF00000002', 'LEAF'
call family 'leaf', 'lib/00C0FFEE.ABC/00000002.DEF', 'deepest', ''
say 'children' load_children('absent') load_children('parent') edmgetv('child', 'zobjid') edmgetv('leaf', 'zobjid')

'echo rubbish > lib/BROKEN.EDM'
say 'damaged' edmget('broken') try("edmgetv('broken', 'a')") edmbld('broken') edmset('broken') linein('lib/BROKEN.EDM')
exit

all: procedure
  parse arg object
  rows = ''
  signal on syntax name listed
  do heap = 0
    rows = rows'<'strip(edmgetv(object, 'NAME', heap) edmgetv(object, 'HEIGHT', heap))'>'
  end
listed:
  return rows

family: procedure
  parse arg object, folder, identity, offspring
  call edmbld object, , folder
  call value object'.ZOBJID', identity
  call value object'.ZOBJCNUM', right(offspring \== '', 8, 0)
  call value object'.ZOBJC001', '00000001' || left(offspring, 40)
  call edmset object
  return edmfree(object)

/* The value of an expression, or the number of the error that it raises. */
try:
  signal on syntax name failed
  interpret 'return' arg(1)
failed:
  return 'error' rc
