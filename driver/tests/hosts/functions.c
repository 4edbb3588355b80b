/* External functions: registering them, their arguments and results, and calling back. */
#include "host.h"

static APIRET show(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    printf("  %s on %s with %lu:", name, queue, count);
    for (ULONG i = 0; i < count; i++) printf(" [%.*s]", TEXT(arguments[i]));
    printf(", room for %lu\n", result->strlength);
    answer(result, "shown");
    return 0;
}

static APIRET repeat(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    result->strlength = atoi(arguments[0].strptr);
    result->strptr = memset(RexxAllocateMemory(result->strlength), '*', result->strlength);
    return 0;
}

static APIRET nothing(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    *result = string_of(NULL);
    return 0;
}

static APIRET refuse(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    return 1;
}

static APIRET back(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    short number;
    long code = RexxCallBack(arguments[0].strptr, 1, &arguments[1], &number, result);
    if (code) *result = string_of(NULL), answer(result, code == RX_CB_BADN ? "no label" : "failed");
    return 0;
}

int main(void) {
    SHOW(RexxQueryFunction("SHOW"));
    SHOW(RexxRegisterFunctionExe("Show", show));
    SHOW(RexxRegisterFunctionExe("SHOW", repeat));
    SHOW(RexxQueryFunction("SHOW"));
    SHOW(RexxRegisterFunctionDll("PackageAdd", "package", "PackageAdd"));
    SHOW(RexxRegisterFunctionDll("Other", "absent", "PackageAdd"));
    SHOW(RexxRegisterFunctionDll("Other", "package", "Absent"));
    RexxRegisterFunctionExe("REPEAT", repeat);
    RexxRegisterFunctionExe("NOTHING", nothing);
    RexxRegisterFunctionExe("REFUSE", refuse);
    RexxRegisterFunctionExe("SYSSLEEP", show);
    RexxRegisterFunctionExe("BACK", back);
    const char *parts[] = {"calls", "no data", "refused", "replaced", "back"};
    for (int i = 0; i < 5; i++) start("functions.rex", NULL, parts[i], NULL);
    SHOW(RexxDeregisterFunction("SHOW"));
    SHOW(RexxDeregisterFunction("SHOW"));
    DIFFERS("Unknown function") start("gone", "say show()", NULL, NULL);
}
