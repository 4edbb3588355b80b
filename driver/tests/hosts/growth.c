/* 100,000 runs leave the heap, the mappings and the descriptors as the first thousand did. */
#include "host.h"
#include <malloc.h>

static APIRET command(PRXSTRING text, PUSHORT flags, PRXSTRING rc) {
    SHVBLOCK block = {.shvcode = RXSHV_NEXTV};
    RexxVariablePool(&block);
    RexxFreeMemory(block.shvname.strptr);
    *rc = block.shvvalue;
    return 0;
}

static LONG silence(LONG code, LONG subfunction, PEXIT parameters) { return RXEXIT_HANDLED; }

/* One run in 16 is of the long program, and one of those in three ends in an error. */
static long run(long from, long to) {
    RXSYSEXIT exits[] = {{"SILENCE", RXSIO}, {NULL, RXENDLST}};
    long errors = 0;
    for (long i = from; i < to; i++) {
        char argument[30], source[80];
        RXSTRING given = {sprintf(argument, "busy %ld", i), argument}, result = {0};
        RXSTRING in_store[2] = {{sprintf(source, "v%ld = arg(1) 'is text'; return v%ld", i, i), source}, {0}};
        errors += 0 != RexxStart(1, &given, "guest.rex", i % 16 ? in_store : NULL, "HOST", RXFUNCTION, exits, NULL, &result);
        RexxFreeMemory(result.strptr);
        RexxFreeMemory(in_store[1].strptr);
    }
    return errors;
}

static long heap_in_use(void) { return mallinfo2().uordblks + mallinfo2().hblkhd; }

static long pages_mapped(void) {
    long pages = 0;
    FILE *status = fopen("/proc/self/statm", "r");
    if (fscanf(status, "%ld", &pages) != 1) abort();
    fclose(status);
    return pages;
}

static int next_descriptor(void) {
    int descriptor = dup(0);
    close(descriptor);
    return descriptor;
}

int main(void) {
    RexxRegisterSubcomExe("HOST", command, NULL);
    RexxRegisterExitExe("SILENCE", silence, NULL);
    SHOW(run(0, 1000));
    long pages = pages_mapped(), heap = heap_in_use(), descriptor = next_descriptor();
    SHOW(run(1000, 101000));
    /* The test turns off malloc's own cache, whose blocks would count as in use. */
    SHOW(heap_in_use() - heap > 256);
    SHOW(pages_mapped() - pages > 64);
    SHOW(next_descriptor() - descriptor);
}
