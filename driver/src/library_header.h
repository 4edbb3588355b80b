/* Written by rexxc for a library of compiled REXX programs. Their functions
 * are at the end, after a copy of rexxsaa.h. */

$INTERFACE

#ifndef $GUARD
#define $GUARD

#ifdef __cplusplus
extern "C" {
#endif

/* Each function runs its program as RexxStart does with RXFUNCTION, and returns
 * 0, RX_START_BADP, or the number of a REXX error, negated.
 *
 * result may be null. A value that does not fit the buffer which it offers
 * comes in a new one, for RexxFreeMemory. Without a value, strptr is null. */

$DECLARATIONS

/* Makes the linker keep the library in a host that only uses RexxStart. */
static LONG (*const $GUARD_wanted)(LONG, const RXSTRING *, RXSTRING *)
    __attribute__((used)) = $FIRST;

#ifdef __cplusplus
}
#endif

#endif
