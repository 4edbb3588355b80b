/* The sizes and places on which binary compatibility rests. */
#include "host.h"
#include <stddef.h>

/* The bits of a structure's first word when only this flag is set. */
#define BIT(type, flag) ({ type it = {0}; unsigned word; it.flag = 1; memcpy(&word, &it, 4); word; })

int main(void) {
    SHOW(sizeof(RXSTRING));
    SHOW(offsetof(RXSTRING, strptr));
    SHOW(sizeof(RXSYSEXIT));
    SHOW(offsetof(RXSYSEXIT, sysexit_code));
    SHOW(sizeof(SHVBLOCK));
    SHOW(offsetof(SHVBLOCK, shvvalue));
    SHOW(offsetof(SHVBLOCK, shvvaluelen));
    SHOW(offsetof(SHVBLOCK, shvret));
    SHOW(sizeof(DATETIME));
    SHOW(offsetof(DATETIME, valid));
    SHOW(sizeof(RXFNCCAL_PARM));
    SHOW(offsetof(RXFNCCAL_PARM, rxfnc_argc));
    SHOW(sizeof(RXCMDHST_PARM));
    SHOW(offsetof(RXCMDHST_PARM, rxcmd_command));
    SHOW(offsetof(RXMSQPSH_PARM, rxmsq_value));
    SHOW(sizeof(RXMSQSIZ_PARM));
    SHOW(BIT(RXFNCCAL_PARM, rxfnc_flags.rxffnfnd));
    SHOW(BIT(RXFNCCAL_PARM, rxfnc_flags.rxffsub));
    SHOW(BIT(RXCMDHST_PARM, rxcmd_flags.rxfcerr));
    SHOW(BIT(RXTRCTST_PARM, rxtrx_flags.rxftrace));
}
