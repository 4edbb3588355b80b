/* Null pointers and bad codes. */
#include "host.h"

static APIRET function(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    SHOW(RexxVariablePool(NULL));
    pool(RXSHV_FETCH, NULL, NULL);
    pool(RXSHV_SYSET, "", "x");
    pool(RXSHV_PRIV, NULL, NULL);
    pool(RXSHV_PRIV, "PARM.0", NULL);
    SHOW(RexxCallBack(NULL, 0, NULL, NULL, NULL));
    SHOW(RexxCallBack("HERE", 1, NULL, NULL, NULL));
    SHOW(RexxSetHalt(getpid() + 1, 0));
    SHOW(ReginaCleanup());
    SHOW(RexxDeregisterFunction(name));
    answer(result, "still here");
    return 0;
}

int main(void) {
    RXSTRING line = string_of("x"), none[2] = {{0}, {0}};
    RXSYSEXIT bad_code[] = {{"E", 99}, {NULL, RXENDLST}}, no_name[] = {{NULL, RXSIO}, {NULL, RXENDLST}};
    char long_name[252] = "", name[9];
    USHORT flag;
    memset(long_name, 'E', 251);
    SHOW(RexxStart(0, NULL, NULL, NULL, NULL, RXCOMMAND, NULL, NULL, NULL));
    SHOW(RexxStart(1, NULL, "p", NULL, NULL, RXCOMMAND, NULL, NULL, NULL));
    SHOW(RexxStart(-1, &line, "p", NULL, NULL, RXCOMMAND, NULL, NULL, NULL));
    SHOW(RexxStart(0, NULL, "p", NULL, NULL, 3, NULL, NULL, NULL));
    SHOW(RexxStart(0, NULL, "p", NULL, NULL, RXRESTRICTED, NULL, NULL, NULL));
    SHOW(RexxStart(0, NULL, "p", NULL, long_name, RXCOMMAND, NULL, NULL, NULL));
    SHOW(RexxStart(0, NULL, "p", NULL, NULL, RXCOMMAND, bad_code, NULL, NULL));
    SHOW(RexxStart(0, NULL, "p", NULL, NULL, RXCOMMAND, no_name, NULL, NULL));
    SHOW(RexxStart(0, NULL, "", NULL, NULL, RXCOMMAND, NULL, NULL, NULL));
    SHOW(RexxStart(0, NULL, ".", NULL, NULL, RXCOMMAND, NULL, NULL, NULL));
    SHOW(RexxStart(0, NULL, "", none, NULL, RXCOMMAND, NULL, NULL, NULL));
    start("empty", "", NULL, NULL);
    SHOW(RexxRegisterSubcomExe(NULL, (RexxSubcomHandler *)function, NULL));
    SHOW(RexxRegisterSubcomExe("E", NULL, NULL));
    SHOW(RexxRegisterSubcomDll("E", NULL, "entry", NULL, RXSUBCOM_DROPPABLE));
    SHOW(RexxRegisterSubcomDll("E", "package", "PackageCommand", NULL, 2));
    SHOW(RexxQuerySubcom(NULL, NULL, &flag, NULL));
    SHOW(RexxQuerySubcom("E", NULL, NULL, NULL));
    SHOW(RexxDeregisterSubcom(NULL, NULL));
    SHOW(RexxRegisterExitExe("E", NULL, NULL));
    SHOW(RexxRegisterExitDll("E", "package", NULL, NULL, RXEXIT_DROPPABLE));
    SHOW(RexxQueryExit(NULL, NULL, &flag, NULL));
    SHOW(RexxDeregisterExit(NULL, NULL));
    SHOW(RexxRegisterFunctionExe(NULL, function));
    SHOW(RexxRegisterFunctionExe("F", NULL));
    SHOW(RexxRegisterFunctionDll("F", NULL, NULL));
    SHOW(RexxRegisterFunctionDll("F", "", ""));
    SHOW(RexxQueryFunction(NULL));
    SHOW(RexxDeregisterFunction(NULL));
    SHOW(RexxVariablePool(NULL));
    SHOW(RexxCallBack("HERE", 0, NULL, NULL, NULL));
    SHOW(RexxSetTrace(0, 0));
    SHOW(RexxResetTrace(-1, -1));
    SHOW(RexxFreeMemory(NULL));
    SHOW(RexxAllocateMemory(-1));
    SHOW(RexxCreateQueue(NULL, 9, "Q", NULL));
    SHOW(RexxCreateQueue(name, sizeof name, "", NULL));
    SHOW(RexxDeleteQueue(NULL));
    SHOW(RexxQueryQueue(NULL, NULL));
    SHOW(RexxAddQueue(NULL, &line, RXQUEUE_FIFO));
    SHOW(RexxAddQueue("SESSION", NULL, RXQUEUE_FIFO));
    SHOW(RexxPullQueue("SESSION", NULL, NULL, RXQUEUE_NOWAIT));
    SHOW(RexxPullQueue("SESSION", none, NULL, RXQUEUE_WAIT));
    SHOW(RexxAddMacro(NULL, "file", RXMACRO_SEARCH_AFTER));
    SHOW(RexxAddMacro("M", NULL, RXMACRO_SEARCH_AFTER));
    SHOW(RexxDropMacro(NULL));
    SHOW(RexxQueryMacro(NULL, NULL));
    SHOW(RexxReorderMacro(NULL, 0));
    SHOW(RexxSaveMacroSpace(1, NULL, NULL));
    SHOW(RexxLoadMacroSpace(1, NULL, NULL));
    SHOW(ReginaVersion(NULL));
    RexxRegisterFunctionExe("F", function);
    start("caller", "return f(); here: return", NULL, NULL);
    SHOW(ReginaCleanup());
    start("after", "return 'fine'", NULL, NULL);
}
