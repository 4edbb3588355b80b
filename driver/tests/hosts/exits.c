/* System exits, each with its subfunctions and its three answers. */
#include "host.h"

static int endings;

static LONG at_ends(LONG code, LONG subfunction, PEXIT parameters) {
    endings = code == RXINI ? 0 : endings + 1;
    if (endings > 1) return RXEXIT_HANDLED;
    printf("  exit %ld %ld\n", code, subfunction);
    if (code == RXINI) pool(RXSHV_SET, "GIVEN", "21");
    if (code == RXTER) pool(RXSHV_FETCH, "LIST.1", NULL);
    if (code == RXTER) pool(RXSHV_FETCH, "MADE", NULL);
    return RXEXIT_HANDLED;
}

static LONG at_function(LONG code, LONG subfunction, PEXIT parameters) {
    RXFNCCAL_PARM *call = (RXFNCCAL_PARM *)parameters;
    RXSTRING name = {call->rxfnc_namel, (char *)call->rxfnc_name};
    printf("  %.*s, subroutine %d, on %.*s:", TEXT(name), call->rxfnc_flags.rxffsub, call->rxfnc_quel, call->rxfnc_que);
    for (int i = 0; i < call->rxfnc_argc; i++) printf(" [%.*s]", TEXT(call->rxfnc_argv[i]));
    puts("");
    if (is(name, "PACKAGEADD")) return RXEXIT_NOT_HANDLED;
    call->rxfnc_flags.rxffnfnd = is(name, "MISSING");
    call->rxfnc_flags.rxfferr = is(name, "INVALID");
    answer(&call->rxfnc_retc, "known");
    return RXEXIT_HANDLED;
}

static LONG at_command(LONG code, LONG subfunction, PEXIT parameters) {
    RXCMDHST_PARM *command = (RXCMDHST_PARM *)parameters;
    printf("  %.*s to %.*s\n", TEXT(command->rxcmd_command), command->rxcmd_addressl, command->rxcmd_address);
    command->rxcmd_flags.rxfcerr = is(command->rxcmd_command, "bad");
    answer(&command->rxcmd_retc, command->rxcmd_flags.rxfcerr ? "4" : "0");
    return RXEXIT_HANDLED;
}

static int error_lines, peeks;

static LONG at_terminal(LONG code, LONG subfunction, PEXIT parameters) {
    PRXSTRING line = (PRXSTRING)parameters;
    if (subfunction == RXSIOTRC) error_lines += !strncmp(line->strptr, "Error 41 ", 9);
    if (subfunction == RXSIOTRD) answer(line, "typed");
    if (peeks && (subfunction == RXSIOTRD || is(*line, "peek"))) {
        pool(RXSHV_FETCH, "SECRET", NULL);
        pool(RXSHV_SET, "SECRET", subfunction == RXSIOTRD ? "pulled" : "changed");
    }
    if (subfunction != RXSIOSAY) return RXEXIT_HANDLED;
    if (is(*line, "passed on")) return RXEXIT_NOT_HANDLED;
    if (is(*line, "refuse")) return RXEXIT_RAISE_ERROR;
    printf("  say %s\n", line->strptr);
    return RXEXIT_HANDLED;
}

static LONG at_queue(LONG code, LONG subfunction, PEXIT parameters) {
    RXMSQPSH_PARM *push = (RXMSQPSH_PARM *)parameters;
    if (subfunction == RXMSQPSH) printf("  add %s, LIFO %d\n", push->rxmsq_value.strptr, push->rxmsq_flags.rxfmlifo);
    if (subfunction == RXMSQPLL) answer(&((RXMSQPLL_PARM *)parameters)->rxmsq_retc, "from the exit");
    if (subfunction == RXMSQSIZ) ((RXMSQSIZ_PARM *)parameters)->rxmsq_size = 77;
    if (subfunction == RXMSQNAM) printf("  name %s\n", ((RXMSQNAM_PARM *)parameters)->rxmsq_name.strptr);
    return RXEXIT_HANDLED;
}

static LONG at_halt(LONG code, LONG subfunction, PEXIT parameters) {
    static int polls;
    if (subfunction == RXHLTCLR) puts("  cleared");
    else if ((((RXHLTTST_PARM *)parameters)->rxhlt_flags.rxfhhalt = ++polls == 100)) {
        pool(RXSHV_EXIT, NULL, "enough");
        SHOW(RexxSetHalt(0, 0));
    }
    return RXEXIT_HANDLED;
}

static void with(RexxExitHandler *handler, LONG code, LONG other_code, const char *part) {
    RXSYSEXIT exits[] = {{"EXIT", code}, {"EXIT", other_code}, {NULL, RXENDLST}};
    RexxRegisterExitExe("EXIT", handler, NULL);
    start("exits.rex", NULL, part, exits);
    RexxDeregisterExit("EXIT", NULL);
}

/* Starts a program with an exit for SAY, inside one that has none. */
static APIRET nest(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    with(at_terminal, RXSIO, RXENDLST, "terminal");
    answer(result, "back outside");
    return 0;
}

int main(void) {
    UCHAR area[8] = "7654321", found[8] = "";
    USHORT flag = 9;
    SHOW(RexxQueryExit("MINE", NULL, &flag, found));
    SHOW(RexxRegisterExitExe("MINE", at_ends, area));
    SHOW(RexxRegisterExitExe("MINE", at_ends, area));
    SHOW(RexxQueryExit("MINE", NULL, &flag, found));
    printf("%d %s\n", flag, found);
    SHOW(RexxDeregisterExit("MINE", NULL));
    SHOW(RexxDeregisterExit("MINE", NULL));
    SHOW(RexxRegisterExitDll("THEIRS", "absent", "PackageExit", NULL, RXEXIT_DROPPABLE));
    SHOW(RexxRegisterExitDll("THEIRS", "package", "PackageExit", NULL, RXEXIT_NONDROP));
    start("speaker", "say 'hello'", NULL, (RXSYSEXIT[]){{"THEIRS", RXSIO}, {NULL, RXENDLST}});
    SHOW(RexxDeregisterExit("THEIRS", "package"));

    RexxRegisterFunctionDll("PACKAGEADD", "package", "PackageAdd");
    RexxRegisterFunctionExe("NEST", nest);
    with(at_ends, RXINI, RXTER, "ends");
    DIFFERS("RXTER") {
        with(at_ends, RXINI, RXTER, "ends inside");
        SHOW(endings);
    }
    with(at_function, RXFNC, RXENDLST, "functions");
    with(at_function, RXFNC, RXENDLST, "missing");
    with(at_function, RXFNC, RXENDLST, "invalid");
    with(at_command, RXCMD, RXENDLST, "commands");
    with(at_terminal, RXSIO, RXENDLST, "terminal");
    with(at_terminal, RXSIO, RXENDLST, "refused");
    with(at_terminal, RXSIO, RXENDLST, "error");
    SHOW(error_lines);
    start("outer", "say 'outside'; say nest()", NULL, NULL);
    peeks = 1;
    with(at_terminal, RXSIO, RXENDLST, "variables");
    DIFFERS("RXMSQ, RXHLT and RXTRC") {
        with(at_queue, RXMSQ, RXENDLST, "queue");
        with(at_halt, RXHLT, RXENDLST, "halt");
    }
}
