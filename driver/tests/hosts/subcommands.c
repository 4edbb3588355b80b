/* Subcommand handlers: registering them, and what their answers do. */
#include "host.h"

static APIRET handle(PRXSTRING command, PUSHORT flags, PRXSTRING rc) {
    char text[1001] = "";
    printf("  command of %lu: %s\n", command->strlength, command->strptr);
    if (is(*command, "error")) *flags = RXSUBCOM_ERROR;
    if (is(*command, "failure")) *flags = RXSUBCOM_FAILURE;
    if (is(*command, "nothing")) rc->strptr = NULL;
    else if (is(*command, "long")) answer(rc, memset(text, 'x', 1000));
    else answer(rc, *flags ? "-5" : "fine");
    return 0;
}

int main(void) {
    UCHAR area[8] = "1234567", found[8] = "";
    USHORT flag = 9;
    SHOW(RexxQuerySubcom("HOST", NULL, &flag, found));
    SHOW(flag);
    SHOW(RexxRegisterSubcomExe("HOST", handle, area));
    SHOW(RexxRegisterSubcomExe("HOST", handle, NULL));
    SHOW(RexxQuerySubcom("HOST", NULL, &flag, found));
    printf("%d %s\n", flag, found);
    SHOW(RexxRegisterSubcomDll("LIBRARY", "package", "PackageCommand", NULL, RXSUBCOM_DROPPABLE));
    SHOW(RexxQuerySubcom("LIBRARY", "package", &flag, NULL));
    start("subcommands.rex", NULL, NULL, NULL);
    DIFFERS("RXSUBCOM_FAILURE") start("subcommands.rex", NULL, "fail", NULL);
    DIFFERS("No return code") start("silent", "'nothing'; return rc", NULL, NULL);

    SHOW(RexxRegisterSubcomDll("OTHER", "absent", "PackageCommand", NULL, RXSUBCOM_DROPPABLE));
    DIFFERS("Missing entry point")
        SHOW(RexxRegisterSubcomDll("OTHER", "package", "Absent", NULL, RXSUBCOM_DROPPABLE));
    SHOW(RexxQuerySubcom("LIBRARY", "other", &flag, NULL));
    SHOW(RexxRegisterSubcomExe("Library", handle, NULL));
    start("first", "address library 'ours comes first'", NULL, NULL);
    SHOW(RexxDeregisterSubcom("LIBRARY", NULL));
    SHOW(RexxDeregisterSubcom("LIBRARY", "package"));
    SHOW(RexxDeregisterSubcom("HOST", NULL));
    SHOW(RexxDeregisterSubcom("HOST", NULL));
    DIFFERS("Unknown environment") start("gone", "trace off; 'plain'; return rc", NULL, NULL);
}
