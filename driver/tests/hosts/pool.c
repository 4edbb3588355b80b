/* RexxVariablePool, with every request code. */
#include "host.h"

static void requests(void) {
    pool(RXSHV_FETCH, "PLAIN", NULL);
    pool(RXSHV_FETCH, "UNREAD", NULL);
    pool(RXSHV_FETCH, "UNSET", NULL);
    pool(RXSHV_FETCH, "ITEM.two", NULL);
    pool(RXSHV_FETCH, "ITEM.KEY", NULL);
    pool(RXSHV_FETCH, "ALL.9", NULL);
    pool(RXSHV_SYFET, "item.key", NULL);
    pool(RXSHV_SET, "MADE", "new");
    pool(RXSHV_SYSET, "item.key", "replaced");
    pool(RXSHV_SET, "ALL.", "reset");
    pool(RXSHV_DROPV, "ITEM.1", NULL);
    pool(RXSHV_SYDRO, "plain", NULL);
    pool(RXSHV_SYDRO, "plain", NULL);
    pool(RXSHV_SYFET, "a b", NULL);
    pool(RXSHV_FETCH, "made", NULL);
    DIFFERS("Names in the pool") {
        pool(RXSHV_SYFET, "item.key.x", NULL);
        pool(RXSHV_SYSET, "1st", "x");
    }
    pool(RXSHV_PRIV, "PARM", NULL);
    pool(RXSHV_PRIV, "PARM.1", NULL);
    pool(RXSHV_PRIV, "QUENAME", NULL);
    DIFFERS("RXSHV_PRIV") {
        pool(RXSHV_PRIV, "PARM.2", NULL);
        pool(RXSHV_PRIV, "OTHER", NULL);
    }

    /* A chain, whose flags add up, with buffers of the caller's own. */
    char version[5], source[400] = "", key[2];
    SHVBLOCK blocks[] = {
        {&blocks[1], string_of("VERSION"), {5, version}, 7, 5, RXSHV_PRIV},
        {&blocks[2], string_of("SOURCE"), {399, source}, 6, 399, RXSHV_PRIV},
        {&blocks[3], string_of("KEY"), {2, key}, 3, 2, RXSHV_FETCH},
        {NULL, string_of("FRESH"), string_of(""), 5, 0, RXSHV_SET},
    };
    SHOW(RexxVariablePool(blocks));
    for (int i = 0; i < 4; i++) printf("  flags %x\n", blocks[i].shvret);
    printf("  %.*s %.*s %d\n", TEXT(blocks[0].shvvalue), TEXT(blocks[2].shvvalue), strstr(source, " SUBROUTINE ") != NULL);
    blocks[3].shvcode = 99;
    RexxVariablePool(&blocks[3]);
    SHOW(blocks[3].shvret);
}

static int compare(const void *left, const void *right) { return strcmp(left, right); }

static void list(void) {
    char lines[10][40];
    int count = 0;
    for (SHVBLOCK block; count < 10; count++) {
        block = (SHVBLOCK){.shvcode = RXSHV_NEXTV};
        if (RexxVariablePool(&block) & RXSHV_LVAR) break;
        snprintf(lines[count], 40, "%.*s=%.*s", TEXT(block.shvname), TEXT(block.shvvalue));
        RexxFreeMemory(block.shvname.strptr);
        RexxFreeMemory(block.shvvalue.strptr);
    }
    qsort(lines, count, 40, compare);
    for (int i = 0; i < count; i++) printf("  %s\n", lines[i]);
}

static APIRET handle(PRXSTRING command, PUSHORT flags, PRXSTRING rc) {
    if (is(*command, "requests")) requests();
    if (is(*command, "list")) list();
    if (is(*command, "meddle")) {
        pool(RXSHV_FETCH, "SUM", NULL);
        pool(RXSHV_FETCH, "KEY", NULL);
        pool(RXSHV_SET, "SUM", "0.25");
        pool(RXSHV_SET, "I", "3");
    }
    answer(rc, "0");
    return 0;
}

static APIRET answered(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    answer(result, "by the pool");
    DIFFERS("RXSHV_EXIT") {
        answer(result, "by the buffer");
        pool(RXSHV_EXIT, NULL, "by the pool");
    }
    return 0;
}

int main(void) {
    RexxRegisterSubcomExe("HOST", handle, NULL);
    RexxRegisterFunctionExe("ANSWERED", answered);
    pool(RXSHV_FETCH, "PLAIN", NULL);
    start("pool.rex", NULL, "argument", NULL);
    pool(RXSHV_FETCH, "PLAIN", NULL);
}
