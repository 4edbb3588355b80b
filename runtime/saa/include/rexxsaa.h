/* rexxsaa.h: the SAA application programming interface of rexxc.
 *
 * The names, numbers and layouts are those usual on Unix, so code that was
 * compiled with another rexxsaa.h works with this library. Everything is
 * declared whether or not INCL_REXXSAA and its kin are defined.
 *
 * SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
 */

/* The usual guard, so that only one rexxsaa.h takes effect. */
#ifndef __REXXSAA_H_INCLUDED
#define __REXXSAA_H_INCLUDED

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Basic types. Define X_TYPEDEFED where another header declares X. ---- */

#ifndef CONST
#define CONST const
#endif
#ifndef APIENTRY
#define APIENTRY
#endif
#ifndef APIRET
#define APIRET ULONG
#endif

#if !defined(VOID_TYPEDEFED) && !defined(VOID)
#define VOID_TYPEDEFED
typedef void VOID;
#endif
#ifndef PVOID_TYPEDEFED
#define PVOID_TYPEDEFED
typedef void *PVOID;
#endif
#ifndef CHAR_TYPEDEFED
#define CHAR_TYPEDEFED
typedef char CHAR;
#endif
#ifndef PCHAR_TYPEDEFED
#define PCHAR_TYPEDEFED
typedef char *PCHAR;
#endif
#ifndef UCHAR_TYPEDEFED
#define UCHAR_TYPEDEFED
typedef unsigned char UCHAR;
#endif
#ifndef PUCHAR_TYPEDEFED
#define PUCHAR_TYPEDEFED
typedef unsigned char *PUCHAR;
#endif
#ifndef SHORT_TYPEDEFED
#define SHORT_TYPEDEFED
typedef short SHORT;
#endif
#ifndef PSHORT_TYPEDEFED
#define PSHORT_TYPEDEFED
typedef short *PSHORT;
#endif
#ifndef USHORT_TYPEDEFED
#define USHORT_TYPEDEFED
typedef unsigned short USHORT;
#endif
#ifndef PUSHORT_TYPEDEFED
#define PUSHORT_TYPEDEFED
typedef unsigned short *PUSHORT;
#endif
#ifndef LONG_TYPEDEFED
#define LONG_TYPEDEFED
typedef long LONG;
#endif
#ifndef PLONG_TYPEDEFED
#define PLONG_TYPEDEFED
typedef long *PLONG;
#endif
#ifndef ULONG_TYPEDEFED
#define ULONG_TYPEDEFED
typedef unsigned long ULONG;
#endif
#ifndef PFN_TYPEDEFED
#define PFN_TYPEDEFED
typedef APIRET (APIENTRY *PFN)();
#endif
typedef char *PCH;
typedef char *PSZ;
typedef const char *PCSZ;

/* ---- Strings ---- */

/* Any bytes. With a null strptr it is no string at all, as for an omitted
 * argument. The library puts a zero byte after the strings that it makes. */
typedef struct RXSTRING_type {
    ULONG strlength;
    char *strptr;
} RXSTRING, *PRXSTRING;

#define MAKERXSTRING(string, bytes, length) \
    ((string).strptr = (bytes), (string).strlength = (length))
#define RXSTRPTR(string)        ((string).strptr)
#define RXSTRLEN(string)        ((string).strptr ? (string).strlength : 0UL)
#define RXNULLSTRING(string)    (!(string).strptr)
#define RXZEROLENSTRING(string) ((string).strptr && !(string).strlength)
#define RXVALIDSTRING(string)   ((string).strptr && (string).strlength)

/* A handler answers in a buffer of this size. For more, it points strptr at
 * memory from RexxAllocateMemory, which the library then frees. */
#define RXAUTOBUFLEN 256L

PVOID RexxAllocateMemory(ULONG size);
APIRET RexxFreeMemory(PVOID block);

/* ---- Handlers ---- */

typedef PUCHAR PEXIT;

typedef APIRET RexxSubcomHandler(PRXSTRING command, PUSHORT flags, PRXSTRING rc);
typedef APIRET RexxFunctionHandler(PCSZ name, ULONG count, PRXSTRING arguments,
                                   PCSZ queue, PRXSTRING result);
typedef LONG RexxExitHandler(LONG code, LONG subfunction, PEXIT parameters);

/* Define RX_WEAKTYPING for code that casts its handlers to PFN. */
#ifdef RX_WEAKTYPING
#define RX_HANDLER(type) PFN
#else
#define RX_HANDLER(type) type *
#endif

/* ---- Running a program ---- */

typedef struct {
    char *sysexit_name; /* as registered */
    LONG sysexit_code;  /* RXENDLST in the last entry */
} RXSYSEXIT, *PRXSYSEXIT;

/* Call types */
#define RXCOMMAND    0
#define RXSUBROUTINE 1
#define RXFUNCTION   2
#define RXRESTRICTED 256 /* refused with RX_START_BADP */

#define MAXENVNAMELEN 32767 /* but RexxStart and ADDRESS take 250 at most */

/* Returns 0, RX_START_BADP, or the number of a REXX error, negated.
 *
 * in_store is null for a file or a compiled program; or two strings, which are
 * the source and an image; if both are absent, name is that of a macro. The
 * caller frees an image that it is given, and a result that did not fit the
 * buffer which it offered. */
APIRET RexxStart(LONG count, PRXSTRING arguments, PCSZ name, PRXSTRING in_store,
                 PCSZ environment, LONG call_type, PRXSYSEXIT exits,
                 PSHORT number, PRXSTRING result);

#define RX_START_OK       0
#define RX_START_BADP     1
#define RX_START_UNIMPL   2
#define RX_START_TOOMANYP 3
#define RX_DIDNT_START    4

/* ---- Subcommand handlers ---- */

/* A user area is 8 bytes, which are copied, or null. */
APIRET RexxRegisterSubcomExe(PCSZ name, RX_HANDLER(RexxSubcomHandler) handler,
                             PUCHAR user_area);
APIRET RexxRegisterSubcomDll(PCSZ name, PCSZ library, PCSZ entry,
                             PUCHAR user_area, ULONG drop_authority);
APIRET RexxQuerySubcom(PCSZ name, PCSZ library, PUSHORT is_registered,
                       PUCHAR user_area);
APIRET RexxDeregisterSubcom(PCSZ name, PCSZ library);

#define RXSUBCOM_DROPPABLE 0
#define RXSUBCOM_NONDROP   1 /* only by the process that registered it */
#define RXSUBCOM_ISREG     1

/* A handler's flags */
#define RXSUBCOM_ERROR   1
#define RXSUBCOM_FAILURE 2

#define RXSUBCOM_OK        0
#define RXSUBCOM_DUP       10 /* registered, beside another of that name */
#define RXSUBCOM_MAXREG    20
#define RXSUBCOM_NOTREG    30
#define RXSUBCOM_NOCANDROP 40
#define RXSUBCOM_LOADERR   50
#define RXSUBCOM_NOPROC    127
#define RXSUBCOM_BADENTRY  1001
#define RXSUBCOM_NOEMEM    1002
#define RXSUBCOM_BADTYPE   1003
#define RXSUBCOM_NOTINIT   1004

/* ---- External functions ---- */

APIRET RexxRegisterFunctionExe(PCSZ name, RX_HANDLER(RexxFunctionHandler) handler);
APIRET RexxRegisterFunctionDll(PCSZ name, PCSZ library, PCSZ entry);
APIRET RexxQueryFunction(PCSZ name);
APIRET RexxDeregisterFunction(PCSZ name);

#define RXFUNC_OK        0
#define RXFUNC_DEFINED   10
#define RXFUNC_NOMEM     20
#define RXFUNC_NOTREG    30
#define RXFUNC_MODNOTFND 40
#define RXFUNC_ENTNOTFND 50
#define RXFUNC_NOTINIT   60
#define RXFUNC_BADTYPE   70
#define RXFUNC_NOEMEM    1002

/* ---- System exits ---- */

APIRET RexxRegisterExitExe(PCSZ name, RX_HANDLER(RexxExitHandler) handler,
                           PUCHAR user_area);
APIRET RexxRegisterExitDll(PCSZ name, PCSZ library, PCSZ entry,
                           PUCHAR user_area, ULONG drop_authority);
APIRET RexxQueryExit(PCSZ name, PCSZ library, PUSHORT is_registered,
                     PUCHAR user_area);
APIRET RexxDeregisterExit(PCSZ name, PCSZ library);

#define RXEXIT_DROPPABLE 0
#define RXEXIT_NONDROP   1
#define RXEXIT_ISREG     1
#define RXEXIT_ERROR     1
#define RXEXIT_FAILURE   2

#define RXEXIT_OK        0
#define RXEXIT_DUP       10
#define RXEXIT_MAXREG    20
#define RXEXIT_NOTREG    30
#define RXEXIT_NOCANDROP 40
#define RXEXIT_LOADERR   50
#define RXEXIT_NOPROC    127
#define RXEXIT_BADENTRY  1001
#define RXEXIT_NOEMEM    1002
#define RXEXIT_BADTYPE   1003
#define RXEXIT_NOTINIT   1004

/* What a handler returns */
#define RXEXIT_HANDLED     0
#define RXEXIT_NOT_HANDLED 1
#define RXEXIT_RAISE_ERROR (-1) /* REXX error 48 */

#define RXENDLST    0
#define RXNOOFEXITS 13

/* A call of an external routine */
#define RXFNC    2
#define RXFNCCAL 1
typedef struct {
    struct {
        unsigned rxfferr : 1;  /* set it for error 40 */
        unsigned rxffnfnd : 1; /* set it for error 43 */
        unsigned rxffsub : 1;  /* the call is a CALL */
    } rxfnc_flags;
    PUCHAR rxfnc_name;
    USHORT rxfnc_namel;
    PUCHAR rxfnc_que;
    USHORT rxfnc_quel;
    USHORT rxfnc_argc;
    PRXSTRING rxfnc_argv;
    RXSTRING rxfnc_retc;
} RXFNCCAL_PARM;

/* A command */
#define RXCMD    3
#define RXCMDHST 1
typedef struct {
    struct {
        unsigned rxfcfail : 1; /* set it for FAILURE */
        unsigned rxfcerr : 1;  /* set it for ERROR */
    } rxcmd_flags;
    PUCHAR rxcmd_address;
    USHORT rxcmd_addressl;
    PUCHAR rxcmd_dll;
    USHORT rxcmd_dll_len;
    RXSTRING rxcmd_command;
    RXSTRING rxcmd_retc;
} RXCMDHST_PARM;

/* The queue */
#define RXMSQ    4
#define RXMSQPLL 1
#define RXMSQPSH 2
#define RXMSQSIZ 3
#define RXMSQNAM 20
typedef struct { RXSTRING rxmsq_retc; /* absent if the queue is empty */ } RXMSQPLL_PARM;
typedef struct {
    struct { unsigned rxfmlifo : 1; } rxmsq_flags;
    RXSTRING rxmsq_value;
} RXMSQPSH_PARM;
typedef struct { ULONG rxmsq_size; } RXMSQSIZ_PARM;
typedef struct { RXSTRING rxmsq_name; } RXMSQNAM_PARM;

/* SAY, trace and error lines, PULL from the terminal, and debug input */
#define RXSIO    5
#define RXSIOSAY 1
#define RXSIOTRC 2
#define RXSIOTRD 3
#define RXSIODTR 4
#define RXSIOTLL 5 /* never called */
typedef struct { RXSTRING rxsio_string; } RXSIOSAY_PARM;
typedef struct { RXSTRING rxsio_string; } RXSIOTRC_PARM;
typedef struct { RXSTRING rxsiotrd_retc; } RXSIOTRD_PARM;
typedef struct { RXSTRING rxsiodtr_retc; } RXSIODTR_PARM;

/* Between clauses: whether to halt */
#define RXHLT    7
#define RXHLTCLR 1
#define RXHLTTST 2
typedef struct { struct { unsigned rxfhhalt : 1; } rxhlt_flags; } RXHLTTST_PARM;

/* Between clauses: whether to trace. The field has two spellings in use. */
#define RXTRC    8
#define RXTRCTST 1
#define rxtrx_flags rxtrc_flags
typedef struct { struct { unsigned rxftrace : 1; } rxtrc_flags; } RXTRCTST_PARM;

/* Before the first clause, and after the last */
#define RXINI    9
#define RXINIEXT 1
#define RXTER    10
#define RXTEREXT 1

/* ---- The variable pool ---- */

typedef struct shvnode {
    struct shvnode *shvnext;
    RXSTRING shvname;
    RXSTRING shvvalue; /* to fetch, a buffer; if absent, one is allocated */
    ULONG shvnamelen;  /* the size of each buffer */
    ULONG shvvaluelen;
    UCHAR shvcode;
    UCHAR shvret;
} SHVBLOCK, *PSHVBLOCK;

/* For handlers. Returns RXSHV_NOAVL, or the blocks' flags but RXSHV_BADF. */
APIRET RexxVariablePool(PSHVBLOCK requests);

/* shvcode. A direct name has its tail as it is; a symbolic one substitutes. */
#define RXSHV_SET   0
#define RXSHV_FETCH 1
#define RXSHV_DROPV 2
#define RXSHV_SYSET 3
#define RXSHV_SYFET 4
#define RXSHV_SYDRO 5
#define RXSHV_NEXTV 6
#define RXSHV_PRIV  7 /* PARM, PARM.n, QUENAME, SOURCE or VERSION */
#define RXSHV_EXIT  8 /* gives the handler's own result */

/* shvret */
#define RXSHV_OK    0x00
#define RXSHV_NEWV  0x01 /* the variable had no value */
#define RXSHV_LVAR  0x02 /* no variable is left */
#define RXSHV_TRUNC 0x04
#define RXSHV_BADN  0x08
#define RXSHV_MEMFL 0x10
#define RXSHV_BADF  0x80
#define RXSHV_NOAVL 0x90

/* ---- Halting and tracing ---- */

/* Safe in any thread and in a signal handler. process is 0 or getpid(); thread
 * is 0, or the gettid() or pthread_self() of the caller of RexxStart. */
APIRET RexxSetHalt(LONG process, LONG thread);
APIRET RexxSetTrace(LONG process, LONG thread);
APIRET RexxResetTrace(LONG process, LONG thread);

#define RXARI_OK               0
#define RXARI_NOT_FOUND        1
#define RXARI_PROCESSING_ERROR 2

/* ---- Queues ---- */

typedef struct REXXDATETIME_type {
    USHORT hours, minutes, seconds, hundredths;
    USHORT day, month, year, weekday;
    ULONG microseconds;
    ULONG yearday;
    USHORT valid; /* always 0: queues keep no times */
} REXXDATETIME, *PDATETIME;
#define DATETIME REXXDATETIME

APIRET RexxCreateQueue(PSZ name_buffer, ULONG size, PCSZ wanted_name,
                       ULONG *was_taken);
APIRET RexxDeleteQueue(PCSZ name);
APIRET RexxQueryQueue(PCSZ name, ULONG *count);
APIRET RexxAddQueue(PCSZ name, PRXSTRING line, ULONG order);
/* line is a buffer to fill, or absent; the caller frees any other. */
APIRET RexxPullQueue(PCSZ name, PRXSTRING line, PDATETIME time, ULONG wait);

#define RXQUEUE_FIFO   0
#define RXQUEUE_LIFO   1
#define RXQUEUE_NOWAIT 0
#define RXQUEUE_WAIT   1

#define RXQUEUE_OK          0
#define RXQUEUE_STORAGE     1
#define RXQUEUE_SIZE        2
#define RXQUEUE_DUP         3
#define RXQUEUE_NOEMEM      4
#define RXQUEUE_BADQNAME    5
#define RXQUEUE_PRIORITY    6
#define RXQUEUE_BADWAITFLAG 7
#define RXQUEUE_EMPTY       8
#define RXQUEUE_NOTREG      9
#define RXQUEUE_ACCESS      10
#define RXQUEUE_MAXREG      11
#define RXQUEUE_MEMFAIL     12
#define RXQUEUE_NETERROR    100
#define RXQUEUE_NOTINIT     1000

/* ---- The macrospace ---- */

APIRET RexxAddMacro(PCSZ name, PCSZ source_file, ULONG position);
APIRET RexxDropMacro(PCSZ name);
APIRET RexxQueryMacro(PCSZ name, PUSHORT position);
APIRET RexxReorderMacro(PCSZ name, ULONG position);
APIRET RexxClearMacroSpace(void);
/* No names means all. */
APIRET RexxSaveMacroSpace(ULONG count, PSZ *names, PCSZ file);
APIRET RexxLoadMacroSpace(ULONG count, PSZ *names, PCSZ file);

#define RXMACRO_SEARCH_BEFORE 1
#define RXMACRO_SEARCH_AFTER  2

#define RXMACRO_OK                 0
#define RXMACRO_NO_STORAGE         1
#define RXMACRO_NOT_FOUND          2
#define RXMACRO_EXTENSION_REQUIRED 3
#define RXMACRO_ALREADY_EXISTS     4
#define RXMACRO_FILE_ERROR         5
#define RXMACRO_SIGNATURE_ERROR    6
#define RXMACRO_SOURCE_NOT_FOUND   7
#define RXMACRO_INVALID_POSITION   8
#define RXMACRO_NOT_INIT           9

/* ---- Regina's additions ---- */

/* For handlers: calls a label of the running program. */
APIRET RexxCallBack(PCSZ label, LONG count, PRXSTRING arguments, PSHORT number,
                    PRXSTRING result);
APIRET ReginaVersion(PRXSTRING version);
APIRET ReginaCleanup(void);

#define RX_CB_OK         0
#define RX_CB_BADP       1
#define RX_CB_NOTSTARTED 2
#define RX_CB_TOOMANYP   3
#define RX_CB_BADN       8

/* ---- The names in upper case, as OS/2 also had them ---- */

#define REGINACLEANUP           ReginaCleanup
#define REGINAVERSION           ReginaVersion
#define REXXADDMACRO            RexxAddMacro
#define REXXADDQUEUE            RexxAddQueue
#define REXXALLOCATEMEMORY      RexxAllocateMemory
#define REXXCALLBACK            RexxCallBack
#define REXXCLEARMACROSPACE     RexxClearMacroSpace
#define REXXCREATEQUEUE         RexxCreateQueue
#define REXXDELETEQUEUE         RexxDeleteQueue
#define REXXDEREGISTEREXIT      RexxDeregisterExit
#define REXXDEREGISTERFUNCTION  RexxDeregisterFunction
#define REXXDEREGISTERSUBCOM    RexxDeregisterSubcom
#define REXXDROPMACRO           RexxDropMacro
#define REXXFREEMEMORY          RexxFreeMemory
#define REXXLOADMACROSPACE      RexxLoadMacroSpace
#define REXXPULLQUEUE           RexxPullQueue
#define REXXQUERYEXIT           RexxQueryExit
#define REXXQUERYFUNCTION       RexxQueryFunction
#define REXXQUERYMACRO          RexxQueryMacro
#define REXXQUERYQUEUE          RexxQueryQueue
#define REXXQUERYSUBCOM         RexxQuerySubcom
#define REXXREGISTEREXITDLL     RexxRegisterExitDll
#define REXXREGISTEREXITEXE     RexxRegisterExitExe
#define REXXREGISTERFUNCTIONDLL RexxRegisterFunctionDll
#define REXXREGISTERFUNCTIONEXE RexxRegisterFunctionExe
#define REXXREGISTERSUBCOMDLL   RexxRegisterSubcomDll
#define REXXREGISTERSUBCOMEXE   RexxRegisterSubcomExe
#define REXXREORDERMACRO        RexxReorderMacro
#define REXXRESETTRACE          RexxResetTrace
#define REXXSAVEMACROSPACE      RexxSaveMacroSpace
#define REXXSETHALT             RexxSetHalt
#define REXXSETTRACE            RexxSetTrace
#define REXXSTART               RexxStart
#define REXXVARIABLEPOOL        RexxVariablePool

#ifdef __cplusplus
}
#endif

#endif
