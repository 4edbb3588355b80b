/* A native package, as written for any REXX: functions, a subcommand handler and an exit. */
#define INCL_REXXSAA
#include <rexxsaa.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static APIRET number(PRXSTRING result, long value) {
    result->strlength = sprintf(result->strptr, "%ld", value);
    return 0;
}

static RXSTRING string_of(char *text) {
    RXSTRING string;
    MAKERXSTRING(string, text, strlen(text));
    return string;
}

static void set(char *name, char *value) {
    SHVBLOCK block = {NULL, string_of(name), string_of(value), strlen(name), strlen(value), RXSHV_SYSET};
    RexxVariablePool(&block);
}

static void tidy(void) { RexxDeregisterFunction("PackageAdd"); }

APIRET PackageLoad(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    atexit(tidy);
    return number(result, RexxRegisterFunctionDll("PackageAdd", "package", "PackageAdd") +
                          RexxRegisterFunctionDll("PackageSplit", "package", "PackageSplit") +
                          RexxRegisterFunctionDll("PackageGet", "package", "PackageGet") +
                          RexxRegisterFunctionDll("PackageRun", "package", "PackageRun") +
                          RexxRegisterSubcomDll("PACKAGE", "package", "PackageCommand", NULL, 0));
}

APIRET PackageAdd(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    if (count != 2 || !RXVALIDSTRING(arguments[0]) || !RXVALIDSTRING(arguments[1])) return 40;
    return number(result, atol(arguments[0].strptr) + atol(arguments[1].strptr));
}

/* Puts the words of a string in the stem that the second argument names. */
APIRET PackageSplit(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    char variable[64], *text = strdup(arguments[0].strptr);
    long words = 0;
    for (char *word = strtok(text, " "); word; word = strtok(NULL, " ")) {
        snprintf(variable, sizeof variable, "%s%ld", arguments[1].strptr, ++words);
        set(variable, word);
    }
    free(text);
    return number(result, words);
}

APIRET PackageGet(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    SHVBLOCK block = {NULL, arguments[0], {0, NULL}, arguments[0].strlength, 0, RXSHV_SYFET};
    RexxVariablePool(&block);
    *result = block.shvvalue;
    return 0;
}

APIRET PackageRun(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    RXSTRING in_store[2] = {arguments[0], {0, NULL}};
    APIRET code = RexxStart(0, NULL, "inner", in_store, "PACKAGE", RXFUNCTION, NULL, NULL, result);
    if (in_store[1].strptr) RexxFreeMemory(in_store[1].strptr);
    return code;
}

APIRET PackageCommand(PRXSTRING command, PUSHORT flags, PRXSTRING rc) {
    set("last", command->strptr);
    return number(rc, command->strlength);
}

LONG PackageExit(LONG code, LONG subfunction, PEXIT parameters) {
    if (subfunction != RXSIOSAY) return RXEXIT_NOT_HANDLED;
    printf("  the package heard: %s\n", ((RXSIOSAY_PARM *)parameters)->rxsio_string.strptr);
    return RXEXIT_HANDLED;
}
