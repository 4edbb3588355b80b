/* OWN gets a cell. SEEN stays in its slot, where the callee looks, and is hidden from the caller. */
say outer(1)
exit
outer: procedure expose shared
  own = arg(1); seen = own
  return inner() own
inner: return seen shared
