/* RexxSetHalt, RexxSetTrace, RexxResetTrace and the RXTRC exit. */
#include "host.h"
#include <pthread.h>

static pthread_t runner, halter;

static void *halt_runner(void *unused) { return (void *)RexxSetHalt(getpid(), (LONG)runner); }

static APIRET handle(PRXSTRING command, PUSHORT flags, PRXSTRING rc) {
    if (is(*command, "halt")) SHOW(RexxSetHalt(getpid(), 0));
    if (is(*command, "thread")) pthread_create(&halter, NULL, halt_runner, NULL);
#ifndef REGINA
    if (is(*command, "trace")) SHOW(RexxSetTrace(getpid(), gettid()));
    if (is(*command, "untrace")) SHOW(RexxResetTrace(getpid(), gettid()));
#endif
    answer(rc, "0");
    return 0;
}

static int wants_trace;

static LONG watch(LONG code, LONG subfunction, PEXIT parameters) {
    PRXSTRING line = (PRXSTRING)parameters;
    char clause[41];
    int number;
    if (code == RXTRC) ((RXTRCTST_PARM *)parameters)->rxtrx_flags.rxftrace = wants_trace;
    else if (subfunction == RXSIOTRC && sscanf(line->strptr, "%d *-* %40[^\n]", &number, clause) == 2)
        printf("  line %d: %s\n", number, clause);
    else if (subfunction == RXSIODTR) answer(line, "");
    else if (subfunction == RXSIOSAY) printf("  say %s\n", line->strptr), wants_trace = is(*line, "on");
    return RXEXIT_HANDLED;
}

int main(void) {
    RXSYSEXIT exits[] = {{"WATCH", RXTRC}, {"WATCH", RXSIO}, {NULL, RXENDLST}};
    void *code;
    runner = pthread_self();
    RexxRegisterSubcomExe("HOST", handle, NULL);
    RexxRegisterExitExe("WATCH", watch, NULL);
    start("halting.rex", NULL, "trapped", NULL);
    start("halting.rex", NULL, "untrapped", NULL);
    DIFFERS("Halting") {
        start("halting.rex", NULL, "from afar", NULL);
        pthread_join(halter, &code);
        SHOW(code);
        SHOW(RexxSetHalt(getpid(), 0));
    }
    DIFFERS("Tracing") {
        start("halting.rex", NULL, "traced", exits + 1);
        start("polled", "say 'on'\nshown = 1\nsay 'off'\nhidden = 1", NULL, exits);
    }
}
