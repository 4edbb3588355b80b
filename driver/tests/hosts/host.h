/* What the test hosts share. Each prints what NAME.out holds, and most run NAME.rex. */

#define _GNU_SOURCE
#define INCL_REXXSAA
#include <rexxsaa.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Marks a statement that Regina runs otherwise, or not at all. The topic is a row of the table in
 * docs/embedding.md. A host for Regina leaves the statement out. */
#ifdef REGINA
#define DIFFERS(topic) if (0)
APIRET RexxSetTrace(LONG process, LONG thread), RexxResetTrace(LONG process, LONG thread);
#else
#define DIFFERS(topic) for (int once = puts("<<< " topic); once; once = !puts(">>>"))
#endif

#define SHOW(call) printf("%s -> %ld\n", #call, (long)(call))
#define TEXT(string) ((string).strptr ? (int)(string).strlength : 4), ((string).strptr ? (string).strptr : "NULL")

static inline RXSTRING string_of(const char *text) {
    return (RXSTRING){text ? strlen(text) : 0, (char *)text};
}

static inline int is(RXSTRING string, const char *text) {
    return string.strlength == strlen(text) && !memcmp(string.strptr, text, string.strlength);
}

/* Gives a handler's result, in a new buffer if the one that it was lent is too short. */
static inline void answer(PRXSTRING result, const char *text) {
    size_t length = strlen(text);
    if (!result->strptr || length > result->strlength) result->strptr = RexxAllocateMemory(length + 1);
    memcpy(result->strptr, text, result->strlength = length);
}

/* Runs a file, or else source, as a subroutine in the environment HOST, and shows the outcome. */
static inline void start(const char *name, const char *source, const char *argument, RXSYSEXIT *exits) {
    RXSTRING in_store[2] = {string_of(source), {0}}, first = string_of(argument), result = {0};
    long code = RexxStart(!!argument, &first, name, source ? in_store : NULL, "HOST", RXSUBROUTINE,
                          exits, NULL, &result);
    printf("%s %s: %ld %.*s\n", name, argument ? argument : "-", code, TEXT(result));
    if (result.strptr) RexxFreeMemory(result.strptr);
    if (in_store[1].strptr) RexxFreeMemory(in_store[1].strptr);
}

/* One request to the variable pool. It shows the flags, and any value that comes back. */
static inline void pool(UCHAR request, const char *name, const char *value) {
    static const char *verbs[] = {"set", "fetch", "drop", "syset", "syfet", "sydro", "next", "priv", "exit"};
    SHVBLOCK block = {NULL, string_of(name), string_of(value), name ? strlen(name) : 0, value ? strlen(value) : 0, request, 0};
    ULONG code = RexxVariablePool(&block);
    printf("  %s %s: %lx", verbs[request], name ? name : "-", code);
    if (!value && block.shvvalue.strptr) {
        printf(" [%.*s]", TEXT(block.shvvalue));
        RexxFreeMemory(block.shvvalue.strptr);
    }
    puts("");
}

/* Another interpreter need not flush what the host has printed. */
#ifdef REGINA
__attribute__((constructor)) static void unbuffer(void) { setvbuf(stdout, NULL, _IONBF, 0); }
#endif
