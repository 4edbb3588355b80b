/* The libraries of libraries.c, loaded while the host runs. */
#include "host.h"
#include <dlfcn.h>
#include <sys/wait.h>

#define IN(library, function) ((__typeof__(function) *)dlsym(library, #function))

static APIRET unit(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    result->strlength = sprintf(result->strptr, "cm");
    return 0;
}

static void start_in(void *library, const char *name) {
    char buffer[40];
    RXSTRING argument = string_of("3"), result = {sizeof buffer, buffer};
    long code = IN(library, RexxStart)(1, &argument, name, NULL, "HOST", RXFUNCTION, NULL, NULL, &result);
    printf("%s: %ld %.*s\n", name, code, TEXT(result));
}

/* Whichever library's RexxStart is called, they have one runtime only if the first is global. */
static void load(int scope) {
    void *shapes = dlopen("libshapes.so", RTLD_LAZY | scope), *words = dlopen("libwords.so", RTLD_LAZY);
    IN(shapes, RexxRegisterFunctionExe)("UNIT", unit);
    start_in(shapes, "area");
    start_in(shapes, "describe");
    dlclose(shapes);
    start_in(words, "describe");
}

int main(void) {
    if (fork() == 0) load(RTLD_GLOBAL), exit(0);
    wait(NULL);
    load(RTLD_LOCAL);
}
